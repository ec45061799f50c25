"""Markdown tables, printed a row at a time."""

import sys

ABSENT = "skipped: the public files are absent"


def table(*header):
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header))


def row(*cells):
    print("| " + " | ".join(map(_shown, cells)) + " |", flush=True)


def _shown(x):
    if isinstance(x, float):
        return f"{x:.3g}" if x < 100 else f"{x:,.0f}"
    return f"{x:,}" if isinstance(x, int) else str(x)


def agree(ours, theirs):
    if ours != theirs:
        sys.exit(f"The results differ: we found {ours}, and the peer {theirs}.")
