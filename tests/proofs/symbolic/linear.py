"""A number type that stands in for `int` and `Fraction`: a sum of unknowns."""

import builtins
import operator
from fractions import Fraction
from functools import cache, reduce

from tests.proofs.symbolic.formulas import Formula, abbreviate, declare, negation

_ONE = "1"


def unknown(name):
    return Linear({declare(name, "Real"): 1})


def _terms(x):
    return x.terms if isinstance(x, Linear) else {_ONE: x}


def _combine(a, b, factor):
    terms = dict(_terms(a))
    for name, c in _terms(b).items():
        terms[name] = terms.get(name, 0) + factor * c
    terms = {name: c for name, c in terms.items() if c}
    return Linear(terms) if terms.keys() - {_ONE} else terms.get(_ONE, 0)


def term(x):
    return _sum_text(frozenset(_terms(x).items()))


@cache
def _sum_text(terms):
    def product(name, c):
        size = (
            abs(c) if c.denominator == 1 else f"(/ {abs(c.numerator)} {c.denominator})"
        )
        return name if c == 1 else f"(* {size if c > 0 else f'(- {size})'} {name})"

    return f"(+ 0.0 {' '.join(product(*term) for term in sorted(terms))})"


def _relation(symbol, holds, a, b):
    gap = a - b
    if not isinstance(gap, Linear):
        return holds(gap, 0)
    return Formula(abbreviate(f"({symbol} {term(gap)} 0)", "Bool"))


class Linear:
    """`terms` gives each unknown its factor. Comparing gives a `Formula`."""

    def __init__(self, terms):
        self.terms = terms
        self._equals = {}  # each path asks again whether a load equals its weight

    def __add__(self, other):
        return _combine(self, other, 1)

    def __sub__(self, other):
        return _combine(self, other, -1)

    def __rsub__(self, other):
        return _combine(other, self, -1)

    def __mul__(self, factor):
        assert isinstance(factor, int | Fraction), "that is not linear"
        return _combine(0, self, factor)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return self * -1

    def __truediv__(self, divisor):
        return self if divisor == 1 else self * Fraction(1, divisor)

    def __divmod__(self, divisor):
        """No remainder, so that the spec's `ratio` gives the exact quotient."""
        return self / divisor, 0

    def __eq__(self, other):
        if id(other) not in self._equals:
            self._equals[id(other)] = other, _relation("=", operator.eq, self, other)
        return self._equals[id(other)][1]

    def __le__(self, other):
        return _relation("<=", operator.le, self, other)

    def __ge__(self, other):
        return _relation("<=", operator.le, other, self)

    def __ne__(self, other):
        return negation(self == other)

    def __lt__(self, other):
        return negation(self >= other)

    def __gt__(self, other):
        return negation(self <= other)

    def __bool__(self):
        return bool(self != 0)


def _extreme(builtin, symbol):
    """`max` or `min` as one term for z3, where the built-in would fork many ways."""

    def better(a, b):
        return abbreviate(f"(ite ({symbol} {a} {b}) {a} {b})", "Real")

    def extreme(numbers, **options):
        numbers = list(numbers)
        if len(numbers) < 2 or not any(isinstance(x, Linear) for x in numbers):
            return builtin(numbers, **options)
        return Linear({reduce(better, sorted(map(term, numbers))): 1})

    return extreme


largest, least = _extreme(builtins.max, ">="), _extreme(builtins.min, "<=")
