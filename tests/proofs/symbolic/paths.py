"""Running code on unknown numbers, once for each way in which its branches can go."""

from tests.proofs.symbolic.formulas import (
    PATH,
    choice,
    every,
    negation,
    solution,
    text_of,
)


class Path:
    """One run. It follows `script`, and then takes the first open way at each fork.

    With `given`, z3 closes the ways that no numbers with that property take.
    """

    def __init__(self, script, given):
        self.script, self.given = script, given
        self.answers, self.others = [], []  # `others` are the scripts left to run
        self.forks = []  # each condition that could have gone either way, and its way
        self._known = {}

    @property
    def condition(self):
        """What the numbers must satisfy for the code to take this path."""
        taken = (x if way else negation(x) for x, way in self.forks)
        return every([True if self.given is None else self.given, *taken])

    def decide(self, formula):
        if formula.text not in self._known:
            if len(self.answers) < len(self.script):
                way, is_fork = self.script[len(self.answers)]
            else:
                can_fail = self._is_open(negation(formula))
                way = not can_fail or self._is_open(formula)
                if is_fork := way and can_fail:
                    self.others.append([*self.answers, (False, True)])
            self.answers.append((way, is_fork))
            self.forks += [(formula, way)] * is_fork
            self._known[formula.text] = way
            self._known[text_of(negation(formula))] = not way
        return self._known[formula.text]

    def _is_open(self, formula):
        if self.given is None:
            return True
        return solution(every([self.condition, formula])) is not None


def paths(run, given=None):
    """Each path through `run`, with what `run` returns on it, in depth-first order."""
    scripts = [[]]
    while scripts:
        path = Path(scripts.pop(), given)
        token = PATH.set(path)
        try:
            result = run()
        finally:
            PATH.reset(token)
        scripts += path.others
        yield path, result


def merged(run):
    """One statement for all paths: whichever `run` returns for the numbers at hand."""
    waiting = []  # results for the True side of forks whose False side is yet to end
    for path, result in paths(run):
        for condition, way in reversed(path.forks):
            if way:
                break
            result = choice(condition, waiting.pop(), result)
        waiting.append(result)
    (whole,) = waiting
    return whole
