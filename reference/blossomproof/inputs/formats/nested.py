"""JSON that holds a table: a mapping of mappings, or a list of rows."""

import json
import re
from typing import Any

from blossomspec import InputError
from blossomspec.stored.fields import load_json

from ..reader.table import Figure, Sheet

_START = re.compile(r'\s*(\{\s*"|\[\s*[\[{].*[\]}]\s*\]\s*$)', re.S)


def looks_nested(text: str) -> bool:
    return bool(_START.match(text))


def read_nested(text: str) -> dict[str, Any] | Sheet:
    """Numbers keep their digits."""
    load_json(text)  # for its errors, such as a key that is there twice
    data = json.loads(text, parse_float=Figure, parse_int=Figure, parse_constant=Figure)
    rows = list(data.values()) if isinstance(data, dict) else data
    if isinstance(data, dict) and all(isinstance(row, dict | list) for row in rows):
        return data
    if all(isinstance(row, dict) for row in rows):
        names = list(dict.fromkeys(name for row in rows for name in row))
        rows = [names, *([row.get(name) for name in names] for row in rows)]
    is_keyed = isinstance(data, dict)
    for key, row in data.items() if is_keyed else enumerate(rows, 1):
        if not isinstance(row, (list, dict) if is_keyed else list):
            raise InputError(
                f"the entry {key!r} is not a row; JSON must hold only rows, or weights "
                f'such as {{"Ana": {{"Bo": 3, "Cy": 5}}}}'
            )
    sheet = Sheet(",", lambda i, j=None: f"row {i}" + f", column {j}" * bool(j))
    for i, row in enumerate(rows, 1):
        if any(cells := [x if isinstance(x, str) else _text(x) for x in row]):
            sheet.rows.append(cells)
            sheet.lines.append(i)
    return sheet


def _text(value: object) -> str:
    return "" if value is None else json.dumps(value).replace('"', "")
