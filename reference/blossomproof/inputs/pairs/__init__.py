"""Someone's answer: pairs of a known graph's nodes, from a file or a Python object."""

from .files import is_result, pairs_from_bytes
from .listed import Names, Pairs
from .objects import pairs_from_object

__all__ = ["Names", "Pairs", "is_result", "pairs_from_bytes", "pairs_from_object"]
