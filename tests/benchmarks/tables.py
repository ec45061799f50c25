"""Markdown tables, printed a row at a time."""


def table(*header):
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header))


def row(*cells):
    shown = (f"{x:.3g}" if isinstance(x, float) else str(x) for x in cells)
    print("| " + " | ".join(shown) + " |", flush=True)


def verdict(target, is_met):
    return f"{target}: {'met' if is_met else '**missed**'}"


def against(limit, figure, places=2):
    return f"{figure:.{places}f}" + " **missed**" * (figure > limit)
