"""Reading a results directory of `nearlab bench`."""
from __future__ import annotations

import csv
import io
import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = dict[str, NDArray[Any]]

_FORMAT = "1"
_CELL = ("task", "algo", "arith", "dataset", "n", "seed")
_KEY_COLUMNS = {"meta": ("key", "value"), "runs": _CELL, "counts": _CELL, "summary": _CELL,
                "claims": ("claim", "verdict")}
# Any other column stays text, even where it looks like a number, as a data set's name may.
_WHOLE_COLUMNS = frozenset("n seed threads repeat repeats calls".split())
_NUMBER_COLUMNS = _WHOLE_COLUMNS | frozenset(
    "build_s query_s total_s calibration_s median_s low_s high_s ratio_to_double peak_bytes "
    "rss_bytes instructions wrong".split())


def _value_of(name: str, cell: str) -> str | float:
    if name in _CELL and not cell:
        raise ValueError(f"{name} is empty")
    if name not in _NUMBER_COLUMNS:
        return cell
    if not cell:  # as in the row of a run that did not finish
        return float("nan")
    try:
        return int(cell) if name in _WHOLE_COLUMNS or cell.isdecimal() else float(cell)
    except ValueError:
        kind = "a whole number" if name in _WHOLE_COLUMNS else "a number"
        raise ValueError(f"{name} is {cell!r}, not {kind}") from None


def _column_of(name: str, values: list[str | float]) -> NDArray[Any]:
    if name not in _NUMBER_COLUMNS:
        return np.array(values, object)
    return np.array(values, np.uint64 if name == "seed" else None)


def _read_table(path: Path, may_be_cut: bool = False) -> Table:
    text = path.read_bytes().decode("utf-8-sig", errors="replace")
    if may_be_cut:
        text = text[:text.rfind("\n") + 1]
    reader = csv.reader(io.StringIO(text, newline=""), skipinitialspace=True)
    names, rows = [name.strip().lower() for name in next(reader, ())], []
    for name in _KEY_COLUMNS[path.stem]:
        if name not in names:
            raise ValueError(f"{path}: line 1 must be the header, with commas between its names, "
                             f"but it has no column {name!r}")
    for row in filter(any, reader):
        try:
            if len(row) != len(names):
                raise ValueError(f"{len(row)} fields, where the header has {len(names)}")
            rows.append(list(map(_value_of, names, row)))
        except ValueError as error:
            raise ValueError(f"{path}: line {reader.line_num}: {error}") from None
    return {name: _column_of(name, [row[i] for row in rows])
            for i, name in enumerate(names) if name}


def load_results(directory: str | os.PathLike[str]) -> dict[str, Table]:
    """The tables "meta", "runs" and "counts", and "summary" and "claims" where they exist.

    Each maps its columns' names to arrays, so `pandas.DataFrame(tables["runs"])` takes it as it
    is. A number that was not measured is NaN.
    """
    folder = Path(directory)
    if not (folder / "runs.csv").is_file():
        raise FileNotFoundError(f"{folder} is not a results directory: it has no runs.csv")
    tables = {"meta": _read_table(folder / "meta.csv")}
    meta = dict(zip(tables["meta"]["key"], tables["meta"]["value"]))
    if meta.get("format") != _FORMAT:
        raise ValueError(f"{folder / 'meta.csv'}: the format is {meta.get('format')!r}, but this "
                         f"nearlab reads format {_FORMAT}")
    for name in ("runs", "counts"):
        tables[name] = _read_table(folder / f"{name}.csv", may_be_cut="unfinished" in meta)
    for name in ("summary", "claims"):
        if (folder / f"{name}.csv").is_file():
            tables[name] = _read_table(folder / f"{name}.csv")
    return tables
