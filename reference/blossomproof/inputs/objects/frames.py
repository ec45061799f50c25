"""Frames, arrays and nested lists, as tables."""

import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import starmap
from typing import Any

from blossomspec import InputError
from blossomspec.exact import label_text

from ..arrays import Numbers, is_numeric, python_values
from ..missing import missing_words
from ..options import WEIGHT, Options
from ..tables.cells import Fault
from ..tables.table import Column, Sheet, Table
from ..tables.words import named_ends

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


def from_pandas(frame: Any, options: Options) -> Table:
    options.limits.check("edges", len(frame) * (frame.shape[1] - 1) // 2)
    if _has_ends_in_its_index(frame, options):
        frame = frame.reset_index(allow_duplicates=True)
    is_wide, plain = frame.shape[1] > WIDE, sys.modules["numpy"].dtype
    columns = [
        Numbers(series.to_numpy())
        if is_wide and isinstance(series.dtype, plain) and is_numeric(series.to_numpy())
        else _series_values(series)
        for _, series in frame.items()
    ]
    return _frame(frame.columns.tolist(), frame.index.tolist(), columns, options)


def _has_ends_in_its_index(frame: Any, options: Options) -> bool:
    """As it has after `groupby` or `set_index`."""
    levels, names = list(frame.index.names), frame.columns.tolist()
    signs = [
        any(x in levels and x not in names for x in options.columns or ()),
        named_ends(levels + names) and not named_ends(names),
        options.weight is not WEIGHT and options.weight in names and len(names) < 3,
        len(levels) == 2 and len(names) == 1,
    ]
    return None not in levels and any(signs)


def from_polars(frame: Any, options: Options) -> Table:
    frame = frame.collect() if hasattr(frame, "collect") else frame
    options.limits.check("edges", frame.height * (frame.width - 1) // 2)
    columns = [
        [x and float(x) for x in series.cast(str)]
        if series.dtype.is_float() and str(series.dtype) != "Float64"
        else series.to_list()
        for series in frame.get_columns()
    ]
    return _frame(frame.columns, list(range(frame.height)), columns, options)


def _frame(
    names: list[Any],
    index: list[Any],
    columns: Sequence[Sequence[Any]],
    options: Options,
) -> Table:
    """The index stands before the columns, as it does in the file that pandas saves."""

    def place(line: int, number: int | None = None) -> str:
        row = "the header" if line < 0 else f"row {label_text(index[line])}"
        return row + (f", column {label_text(names[number - 1])}" if number else "")

    table = _table(columns, len(index), place, options)
    for column, name in zip(table.columns, names, strict=True):
        column.name = "" if _is_na(name) else name
    table.columns.insert(0, Column(0, "", _tame(index, place)))
    return replace(table, header=-1)


def from_numpy(array: Any, options: Options) -> Table:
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


def from_rows(items: list[Any], options: Options) -> Table:
    rows = [list(row) if isinstance(row, Iterable) else [row] for row in items]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(
                f"row {i} has {len(row)} entries, but row 0 has {len(rows[0])}"
            )
    return _array(list(zip(*rows, strict=True)), len(rows), options)


def from_records(rows: Sequence[Any], index: list[Any], options: Options) -> Table:
    """Each row is a dict from the columns' names, or a plain sequence."""
    if not all(isinstance(row, Mapping) for row in rows):
        cells = from_rows(list(rows), options).cells
        return _frame([""] * len(cells), index, cells, options)
    names = list(dict.fromkeys(name for row in rows for name in row))
    return _frame(names, index, [[row.get(x) for row in rows] for x in names], options)


def _array(columns: Sequence[Sequence[Any]], height: int, options: Options) -> Table:
    def place(line: int, number: int | None = None) -> str:
        return f"entry [{line}, {number - 1}]" if number else f"row {line}"

    table = _table(
        columns, height, place, replace(options, header=bool(options.header))
    )
    return table.headed() if options.header and height else table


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
        return (
            None
            if _is_na(x)
            else x
            if isinstance(x, Hashable)
            else Fault("...", place(i), why)
        )

    return list(starmap(tame, enumerate(cells)))


def _table(
    columns: Sequence[Sequence[Any]], height: int, place: Any, options: Options
) -> Table:
    if callable(options.weight):
        raise InputError("in a table, weight names a column, and is no function")
    missing = missing_words(options)
    typed = [
        Column(j + 1, "", _tame(cells, place), missing)
        for j, cells in enumerate(columns)
    ]
    return Table(typed, range(height), None, Sheet(",", place=place), options)
