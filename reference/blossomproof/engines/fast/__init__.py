"""The fast engine: one clock, lazy duals, and all trees alive at once.

`structures` says what is stored, `agenda` finds the next event, `forest` acts on it,
`snapshot` reads the state out, and `run` ties them together.
"""

from .run import FastRun

__all__ = ["FastRun"]
