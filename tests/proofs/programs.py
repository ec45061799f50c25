"""(P), (D) and adjacency as linear programs, solved exactly by sympy.

They are written out afresh from the paper, and share no code with the spec.
"""

from itertools import combinations

from sympy import Matrix, Rational
from sympy.solvers.simplex import linprog


def odd_sets(n):
    return [set(U) for size in range(3, n + 1, 2) for U in combinations(range(n), size)]


def _rows(n, E, form):
    """(5), and then (6) or (11), as rows of A x ≤ b."""
    rows = [([int(v in e) for e in E], 1) for v in range(n)]
    for U in odd_sets(n):
        if form == "blossom":
            rows.append(([int(set(e) <= U) for e in E], len(U) // 2))
        elif form == "cut":
            rows.append(([-int(len(U & set(e)) == 1) for e in E], -1))
    return rows


def minimise(costs, rows):
    """The least of costs · x over x ≥ 0 and the rows.

    sympy's search for a first feasible point can end outside the rows, so we give it
    one: the origin. A row a · x ≥ b becomes t ≤ a · x and t ≤ b, with a reward for t.
    If the optimum has t = b, it is the optimum of the rows as they were given.
    """
    reward, demands = 10**6, [i for i, (_, bound) in enumerate(rows) if bound < 0]
    A = [row + [int(i == j) for j in demands] for i, (row, _) in enumerate(rows)]
    A += [[0] * len(costs) + [int(i == j) for j in demands] for i in demands]
    b = [max(bound, 0) for _, bound in rows] + [-rows[i][1] for i in demands]
    _, x = linprog(Matrix([costs + [-reward] * len(demands)]), Matrix(A), Matrix(b))
    assert min(x) >= 0 and all(_dot(row, x) <= bound for row, bound in rows)
    return _dot(costs, x)


def _dot(row, x):
    return sum(a * b for a, b in zip(row, x, strict=False))


def primal(n, w, k=None, form="blossom"):
    """(P). Without k, (7) is left out."""
    rows = _rows(n, list(w), form)
    if k is not None:
        rows += [([1] * len(w), k), ([-1] * len(w), -k)]
    return minimise([Rational(x) for x in w.values()], rows)


def dual(n, w, k, sense=max):
    """(D), in the variables −y, −z, and the two signs of γ."""
    sets = odd_sets(n)
    objective = [-1] * n + [-(len(U) // 2) for U in sets] + [k, -k]
    rows = [
        (
            [-int(v in e) for v in range(n)]
            + [-int(set(e) <= U) for U in sets]
            + [1, -1],
            Rational(weight),
        )
        for e, weight in w.items()
    ]
    sign = -1 if sense is max else 1
    return sign * minimise([sign * x for x in objective], rows)


def are_adjacent(vertices, a, b):
    """Whether no other vertex can take a share in the midpoint of a and b."""
    rows = []
    for i in range(len(a)):
        column, middle = [x[i] for x in vertices], Rational(a[i] + b[i], 2)
        rows += [(column, middle), ([-x for x in column], -middle)]
    rows += [([1] * len(vertices), 1), ([-1] * len(vertices), -1)]
    return minimise([-int(x not in (a, b)) for x in vertices], rows) == 0
