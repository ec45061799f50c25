"""The Python reference, from the docstrings themselves."""

import inspect
import re
from collections.abc import Iterator
from typing import Any


def entry(name: str, thing: Any) -> Iterator[str]:
    """A heading, the signature of what a user calls, and the docstring."""
    yield f"### {name.rpartition('.')[2]}"
    if inspect.isfunction(thing) or thing.__name__ in ("Evidence", "Graph", "Limits"):
        parameters = inspect.signature(thing).parameters.values()
        bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
        yield f"`{name}{re.sub(r'Limits[(][^)]*[)]', 'Limits()', str(bare))}`"
    yield inspect.getdoc(thing) or ""
    members = [
        f"- `.{key}{'' if isinstance(member, property) else '(…)'}`: "
        f"{' '.join(member.__doc__.split())}"
        for key, member in (vars(thing).items() if inspect.isclass(thing) else ())
        if not key.startswith("_")
        and isinstance(member, property | classmethod | type(entry))
        and member.__doc__
    ]
    yield "\n".join(members)
