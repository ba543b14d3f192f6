import shutil
from pathlib import Path

import pandas
import pytest

import nearlab

STORED = Path(__file__).parent.parent / "fixtures" / "format-1"


def test_pandas_gets_what_it_would_have_read_itself():
    tables = nearlab.load_results(STORED)
    for name in ("runs", "counts"):
        read = pandas.read_csv(STORED / f"{name}.csv")
        pandas.testing.assert_frame_equal(pandas.DataFrame(tables[name]), read, check_dtype=False)
    assert tables["runs"]["n"].dtype.kind == "i" and tables["runs"]["total_s"].dtype.kind == "f"


def test_a_run_that_timed_out_has_no_number_of_calls(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "run")
    (folder / "runs.csv").write_text("task,algo,arith,dataset,n,seed,status,calls\n"
                                     "ann,fast,adaptive,uniform,9,1,ok,3\n"
                                     "ann,brute,adaptive,uniform,9,1,timeout,\n")
    calls = nearlab.load_results(folder)["runs"]["calls"]
    assert calls[0] == 3 and pandas.isna(calls[1])


def test_only_an_unfinished_run_may_end_within_a_row(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "run")
    with open(folder / "runs.csv", "a") as runs:
        runs.write("ann,fa")
    with pytest.raises(ValueError, match="runs.csv: line 26: 2 fields"):
        nearlab.load_results(folder)
    with open(folder / "meta.csv", "a") as meta:
        meta.write("unfinished,yes\n")
    assert len(nearlab.load_results(folder)["runs"]["task"]) == 24


def test_other_folders_and_formats_are_refused(tmp_path):
    with pytest.raises(FileNotFoundError, match="not a results directory"):
        nearlab.load_results(tmp_path)
    folder = shutil.copytree(STORED, tmp_path / "run")
    (folder / "meta.csv").write_text("key,value\nformat,99\n")
    with pytest.raises(ValueError, match="the format is '99'"):
        nearlab.load_results(folder)


@pytest.mark.parametrize("old, new, text", [
    (",", ";", "line 1 must be the header"), ("task,", "Runs\ntask,", "line 1 must be the header"),
    (",ok,", ",ok,about ", "line 2: build_s is 'about .*', not a number"),
    ("\nann,", "\n,", "line 2: task is empty"),
])
def test_a_table_that_a_spreadsheet_changed_is_not_misread(tmp_path, old, new, text):
    runs = shutil.copytree(STORED, tmp_path / "run") / "runs.csv"
    runs.write_text(runs.read_text().replace(old, new))
    with pytest.raises(ValueError, match=text):
        nearlab.load_results(runs.parent)
