"""Statements about unknown numbers, as SMT-LIB text, and z3 to decide them.

A statement is a `Formula`, or a plain True or False where no unknown is left in it.
"""

import re
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from itertools import count

import z3

_CONTEXT, _NUMBERS = z3.Context(), count()
PATH = ContextVar("the path that answers for a formula, where code branches on one")


def _send(commands):
    return z3.Z3_eval_smtlib2_string(_CONTEXT.ref(), commands).strip()


@cache
def declare(name, sort):
    _send(f"(declare-const {name} {sort})")
    return name


@cache
def abbreviate(text, sort):
    name = f"t{next(_NUMBERS)}"
    _send(f"(define-fun {name} () {sort} {text})")
    return name


class Formula:
    def __init__(self, text):
        self.text = text

    def __bool__(self):
        return PATH.get().decide(self)


def text_of(x):
    return x.text if isinstance(x, Formula) else {True: "true", False: "false"}[x]


def named(x):
    """The same statement under a short name, so that z3 reads it only once."""
    return Formula(abbreviate(x.text, "Bool")) if isinstance(x, Formula) else x


def negation(x):
    if not isinstance(x, Formula):
        return not x
    return Formula(x.text[5:-1] if x.text.startswith("(not ") else f"(not {x.text})")


def every(statements):
    """Their conjunction. It reads no further than the first plain False."""
    texts = {}
    for x in statements:
        if x is False:
            return False
        if x is not True:
            texts[x.text] = None
    return Formula(f"(and {' '.join(texts)})") if texts else True


def some(statements):
    return negation(every(map(negation, statements)))


def choice(condition, yes, no):
    if text_of(yes) == text_of(no):
        return yes
    return Formula(f"(ite {text_of(condition)} {text_of(yes)} {text_of(no)})")


def iff(a, b):
    return choice(a, b, negation(b))


def solution(statement, unknowns=()):
    """Values for the named unknowns that make it true, or None if there are none."""
    if statement is False:
        return None
    try:
        answer = _send(f"(push) (assert {text_of(statement)}) (check-sat)")
        assert answer in ("sat", "unsat"), answer
        if answer == "sat":
            return {x: _number(_send(f"(eval {x} :completion true)")) for x in unknowns}
        return None
    finally:
        _send("(pop)")


def _number(text):
    """From text such as `(- (/ 1.0 2.0))`."""
    top, bottom, *_ = *map(Fraction, re.findall(r"[\d.]+", text)), 1
    return -top / bottom if "-" in text else top / bottom
