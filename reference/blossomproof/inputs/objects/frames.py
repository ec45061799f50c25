"""Frames, arrays and nested lists, as tables."""

import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import starmap
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from ..arrays import Numbers, is_numeric, python_values
from ..options import Options
from ..reader.table import AnyTable, Column, Fault, Sheet, Table
from ..weights import Seconds

WIDE = 20  # With more columns, numbers stay in their arrays. It is no edge list.


def _series_values(series: Any) -> list[Any]:
    pandas, kind = sys.modules["pandas"], series.dtype
    if hasattr(kind, "categories"):
        values = [*_series_values(pandas.Series(kind.categories)), None]
        return [values[code] for code in series.cat.codes]
    plain = getattr(kind, "numpy_dtype", getattr(kind, "subtype", kind))
    if plain.kind == "f" and plain.itemsize != 8:
        values = python_values(series.to_numpy(plain, na_value=float("nan")))
        return [
            None if x is pandas.NA else y
            for x, y in zip(series.tolist(), values, strict=True)
        ]
    return [None if x is pandas.NA or x is pandas.NaT else x for x in series.tolist()]


def from_pandas(frame: Any, options: Options) -> AnyTable:
    options.limits.check("edges", len(frame) * (frame.shape[1] - 1) // 2)
    if options.reset_index:
        frame = frame.reset_index(allow_duplicates=True)
    is_wide, plain = frame.shape[1] > WIDE, sys.modules["numpy"].dtype
    columns = [
        Numbers(series.to_numpy())
        if is_wide and isinstance(series.dtype, plain) and is_numeric(series.to_numpy())
        else _series_values(series)
        for _, series in frame.items()
    ]
    table = _frame(frame.columns.tolist(), frame.index.tolist(), columns, options)
    for column, kind in zip(table.columns[1:], frame.dtypes, strict=True):
        column.is_nominal = hasattr(kind, "categories") and not kind.ordered
    return table


def _polars_values(series: Any) -> list[Any]:
    kind = series.dtype
    if kind.is_float() and str(kind) != "Float64":
        return [x and float(x) for x in series.cast(str)]
    # Python's own times end at microseconds.
    is_fine = getattr(kind, "time_unit", "") == "ns" or str(kind) == "Time"
    if is_fine and ((ticks := series.to_physical()) % 1000 != 0).any():
        if str(kind).startswith("Duration"):
            return [x and Seconds(x, 10**9) for x in ticks]
        return list(series.dt.to_string("%F " * (str(kind) != "Time") + "%T%.9f"))
    return list(series.to_list())


def from_polars(frame: Any, options: Options) -> AnyTable:
    frame = frame.collect() if hasattr(frame, "collect") else frame
    options.limits.check("edges", frame.height * (frame.width - 1) // 2)
    columns = list(map(_polars_values, frame.get_columns()))
    table = _frame(frame.columns, list(range(frame.height)), columns, options)
    for column, kind in zip(table.columns[1:], frame.dtypes, strict=True):
        column.is_nominal = str(kind).startswith(("Categorical", "Enum"))
    return table


def _frame(
    names: list[Any],
    index: list[Any],
    columns: Sequence[Sequence[Any]],
    options: Options,
) -> AnyTable:
    """The index stands before the columns, as it does in the file that pandas saves."""

    def place(line: int, number: int | None = None) -> str:
        row = "the header" if line < 0 else f"row {label_text(index[line])}"
        return row + (f", column {label_text(names[number - 1])}" if number else "")

    table = _table(columns, len(index), place, options)
    for column, name in zip(table.columns, names, strict=True):
        column.name = "" if _is_na(name) else name
    table.columns.insert(0, Column(0, "", _tame(index, place)))
    return replace(table, header=-1)


def from_numpy(array: Any, options: Options) -> AnyTable:
    if array.dtype.names and array.ndim == 1:
        columns = [python_values(array[name]) for name in array.dtype.names]
        return _frame(
            list(array.dtype.names), list(range(len(array))), columns, options
        )
    if array.ndim != 2:
        raise InputError(f"a matrix has 2 dimensions, but this array has {array.ndim}")
    height, width = array.shape
    options.limits.check("edges", height * (width - 1) // 2)
    # A row of numpy's old matrix class would have two dimensions still.
    array = getattr(array, "A", array)
    column = Numbers if width > WIDE and is_numeric(array) else python_values
    return _array(list(map(column, array.T)), height, options)


def from_rows(items: list[Any], options: Options) -> AnyTable:
    rows = [list(row) if isinstance(row, Iterable) else [row] for row in items]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(
                f"row {i} has {len(row)} entries, but row 0 has {len(rows[0])}"
            )
    return _array(list(zip(*rows, strict=True)), len(rows), options)


def from_records(rows: Sequence[Any], index: list[Any], options: Options) -> AnyTable:
    """Each row is a dict from the columns' names, or a plain sequence."""
    if not all(isinstance(row, Mapping) for row in rows):
        cells = from_rows(list(rows), options).cells
        return _frame([""] * len(cells), index, cells, options)
    names = list(dict.fromkeys(name for row in rows for name in row))
    options.limits.check("edges", len(rows) * (len(names) - 1) // 2)
    return _frame(names, index, [[row.get(x) for row in rows] for x in names], options)


def _array(columns: Sequence[Sequence[Any]], height: int, options: Options) -> AnyTable:
    def place(line: int, number: int | None = None) -> str:
        return f"entry [{line}, {number - 1}]" if number else f"row {line}"

    return _table(columns, height, place, options)


def _is_na(value: object) -> bool:
    return type(value).__name__ in ("NAType", "NaTType")


def _tame(cells: Sequence[Any], place: Callable[[int], str]) -> Sequence[Any]:
    """Cells that can be compared and hashed, as pandas' NA and an array cannot."""
    if isinstance(cells, Numbers) or all(
        issubclass(t, Hashable) and t.__name__ != "NAType"
        for t in set(map(type, cells))
    ):
        return cells

    def tame(i: int, x: object) -> object:
        why = f"a {type(x).__name__} cannot be a node or a weight"
        if not isinstance(x, Hashable):
            return Fault("...", place(i), why)
        return None if _is_na(x) else x

    return list(starmap(tame, enumerate(cells)))


def _table(
    columns: Sequence[Sequence[Any]], height: int, place: Any, options: Options
) -> AnyTable:
    if callable(options.weight):
        raise InputError(
            "for a table, weight must name a column, and cannot be a function"
        )
    tame = [Column(j + 1, "", _tame(cells, place)) for j, cells in enumerate(columns)]
    return Table(tame, range(height), None, Sheet(",", place=place), options)
