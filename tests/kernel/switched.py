"""A copy of the compiled checkers, in which any one check can be dropped as it runs.

A check is a clause of a `require`, a call of a function that leads to one, or a test
for overflow. They are found in the source, so a new one is covered unasked.
"""

import re
import subprocess
from array import array
from enum import IntEnum
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from tests.public import ROOT

HEADERS = ROOT / "reference/kernel/checker"
FUNCTION = re.compile(
    r"^ {0,2}(?!for|if|while| )[\w:<>&, ]*?(operator.|\w+)\([^;{}]*\{", re.M
)
REQUIRE = re.compile(r'(?<!void )\brequire\(([^;]*?)(?:,\s*"\w+")?\);')
CALL = re.compile(r"(?:check\.)?\b(\w+)\((?:[^;(){}]|\([^;()]*\))*\);")
OVERFLOW = re.compile(r"throw TooLarge\{\};")
# The fields, in the order in which switched.cpp reads them
GRAPH = "n tails heads costs maximize"
PROOFS = (
    "size count maximize has_unmatched_cost unmatched_cost factor cost gamma "
    "ends y z parent listed owners barrier",
    "gammas kinds counts nodes",
)


class Check(NamedTuple):
    kind: str
    function: str
    text: str

    def __str__(self):
        return f"{self.function}: {self.text}"


class Outcome(IntEnum):
    """What becomes of a verdict without some check."""

    SAME, OTHER, CRASH, YES = range(4)


class Switched:
    def __init__(self, folder):
        sources = {x.name: x.read_text("utf-8") for x in sorted(HEADERS.glob("*.hpp"))}
        self.checks, self.program = [], folder / "switched"
        names = _names_of_checks(sources.values())
        for name, text in sources.items():
            (folder / name).write_text(self._with_switches(text, names), "utf-8")
        driver = Path(__file__).with_suffix(".cpp")
        flags = "-std=c++17", "-D_GLIBCXX_ASSERTIONS", f"-I{folder}"
        subprocess.run(["g++", *flags, "-o", self.program, driver], check=True)

    def _with_switches(self, text, names):
        edits = []

        def switch(kind, start, end, form):
            code = text[start:end]
            edits.append((start, end, form.format(len(self.checks), code)))
            check = Check(kind, _function_at(text, start), " ".join(code.split()))
            self.checks.append(check)

        for x in REQUIRE.finditer(text):
            for start, end in _clauses(text, *x.span(1)):
                switch("clause", start, end, "(({1}) || switches::excuses({0}))")
        for x in CALL.finditer(text):
            if x[1] in names and _is_statement(text, x):
                switch("call", *x.span(), "switches::call({0}, [&] {{ {1} }});")
        for x in OVERFLOW.finditer(text):
            switch("overflow", *x.span(), "if (!switches::wraps({0})) {1}")
        for start, end, code in sorted(edits, reverse=True):
            text = text[:start] + code + text[end:]
        # A read past the end must crash, or the outcome would be left to chance.
        return text.replace(
            "return data[i];", "if (i >= size) abort(); return data[i];"
        )

    def run(self, offered, wrapping_bits=0):
        """For each pair of records, the verdict and `{a check's number: outcome}`."""
        words = array("q")
        for G, proof in offered:
            is_curve = hasattr(proof, "kinds")
            fields = [getattr(G, x) for x in GRAPH.split()]
            fields += [getattr(proof, x) for x in PROOFS[is_curve].split()]
            words.extend(chain([is_curve], *map(_words, fields)))
        command = [self.program, str(wrapping_bits)]
        done = subprocess.run(command, input=bytes(words), capture_output=True)
        assert done.returncode == 0, done.stderr[-1000:]
        for verdict, *rest in map(str.split, done.stdout.decode().splitlines()):
            pairs = (map(int, x.split(":")) for x in rest)
            yield verdict, {number: Outcome(x) for number, x in pairs}


def _words(x):
    if isinstance(x, int):
        return [(x + 2**63) % 2**64 - 2**63, x >> 64]
    return [len(x), *x] if isinstance(x, array) else [*_words(x.words), x.is_wide]


def _function_at(text, place):
    return [x[1] for x in FUNCTION.finditer(text) if x.start() < place][-1]


def _is_statement(text, call):
    return text[: call.start()].rstrip(" ").endswith(("\n", ")", "{", "else"))


def _names_of_checks(sources):
    """The functions from which a `require` can be reached."""
    calls = {
        (_function_at(text, x.start()), x[1])
        for text in sources
        for x in re.finditer(r"(?<!void )\b(\w+)\(", text)
        if FUNCTION.search(text).end() < x.start()
    }
    names = {"require"}
    while more := {caller for caller, called in calls if called in names} - names:
        names |= more
    return names - {"require"}


def _clauses(text, start, end):
    """The spans of a condition's parts, if `&&` joins them, or else its own."""
    depth, cuts = 0, []
    for x in re.compile(r"[()]|\|\||\s*&&\s*").finditer(text, start, end):
        depth += (x[0] == "(") - (x[0] == ")")
        if depth == 0 and x[0] == "||":
            return [(start, end)]
        if depth == 0 and "&&" in x[0]:
            cuts += x.span()
    bounds = [start, *cuts, end]
    return list(zip(bounds[::2], bounds[1::2], strict=True))
