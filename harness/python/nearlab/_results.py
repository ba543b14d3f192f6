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
# These stay text even where they look like numbers, as a data set's name may.
_TEXT_COLUMNS = frozenset("task algo arith dataset isa machine status reason predicate stage key "
                          "value claim published measured verdict section kind rule".split())


def _column_of(name: str, cells: list[str]) -> NDArray[Any]:
    if name not in _TEXT_COLUMNS:
        if all(cell.isdecimal() for cell in cells):
            return np.array(list(map(int, cells)), np.uint64 if name == "seed" else np.int64)
        try:
            return np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            pass
    return np.array(cells, object)


def _read_table(path: Path, may_be_cut: bool = False) -> Table:
    text = path.read_bytes().decode("utf-8-sig", errors="replace")
    if may_be_cut:
        text = text[:text.rfind("\n") + 1]
    reader = csv.reader(io.StringIO(text, newline=""))
    names, rows = next(reader, None), []
    if not names:
        raise ValueError(f"{path} has no header")
    for row in filter(None, reader):
        if len(row) != len(names):
            raise ValueError(f"{path}: line {reader.line_num}: {len(row)} fields, where the "
                             f"header has {len(names)}")
        rows.append(row)
    return {name: _column_of(name, [row[i] for row in rows]) for i, name in enumerate(names)}


def load_results(directory: str | os.PathLike[str]) -> dict[str, Table]:
    """The tables "meta", "runs" and "counts", and "summary" and "claims" where they exist.

    Each maps its columns' names to arrays, so `pandas.DataFrame(tables["runs"])` takes it as it
    is. A number that was not measured is NaN.
    """
    folder = Path(directory)
    if not (folder / "runs.csv").is_file():
        raise FileNotFoundError(f"{folder} is not a results directory: it has no runs.csv")
    tables = {"meta": _read_table(folder / "meta.csv")}
    meta = dict(zip(tables["meta"].get("key", ()), tables["meta"].get("value", ())))
    if meta.get("format") != _FORMAT:
        raise ValueError(f"{folder / 'meta.csv'}: the format is {meta.get('format')!r}, but this "
                         f"nearlab reads format {_FORMAT}")
    for name in ("runs", "counts"):
        tables[name] = _read_table(folder / f"{name}.csv", may_be_cut="unfinished" in meta)
    for name in ("summary", "claims"):
        if (folder / f"{name}.csv").is_file():
            tables[name] = _read_table(folder / f"{name}.csv")
    return tables
