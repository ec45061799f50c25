"""The compiled checkers give the spec's verdicts, on the cases that Lean's is given."""

import os
import shutil
from array import array
from collections import Counter
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import pytest

from blossomproof.bulk import columns
from blossomspec import CLAIMS
from blossomspec.exact import common_denominator
from tests.kernel import forgeries
from tests.kernel.offers import (
    SOURCES,
    STRANGER,
    certificate,
    corrupted_certificates,
    curve,
    judged,
    multiplied,
)
from tests.kernel.switched import HEADERS, Outcome, Switched
from tests.named import instance
from tests.proofs.damage import log_of
from tests.proofs.lean import cases, logs
from tests.tools import missing

WIDE = 2**64 + 2**32 + 1  # so that both words of a number matter
QUICK = [
    cases.released_files,
    logs.corrupted_logs,
    logs.single_faults,
    logs.near_misses,
    logs.versions,
    corrupted_certificates,
    forgeries.rare_faults,
]
ALL = list(dict.fromkeys(QUICK + SOURCES))


def fineness(offer):
    """By what factor a log's γ are too fine for the columns, which count in halves."""
    events = offer.proof.events if offer.is_curve else ()
    steps = {x.gamma.denominator for x in events}
    return common_denominator(Fraction(2 * offer.G.scale, x) for x in steps)


def is_long(offer):
    """Whether it has a number that may not fit, once it is made wide."""
    numbers = () if offer.is_curve else offer.proof.numbers()
    return any(max(abs(x.numerator), x.denominator) > 2**50 for x in numbers)


@pytest.mark.parametrize(
    "source",
    [pytest.param(x, marks=[pytest.mark.slow] * (x not in QUICK)) for x in ALL],
)
def test_the_verdict_is_the_spec_s_at_both_widths(source):
    compared = 0
    for offer, expected in judged(source):
        verdict, factor = offer.compiled_verdict(), fineness(offer)
        if verdict == STRANGER or is_long(offer):
            assert isinstance(expected, str) and not isinstance(verdict, list), offer
            continue
        if factor > 1:
            assert verdict is None, offer
            verdict = offer.times(factor).compiled_verdict()
        assert verdict == multiplied(expected, factor), offer
        verdict = offer.times(factor * WIDE).compiled_verdict()
        assert verdict == multiplied(expected, factor * WIDE), offer
        compared += 1
    assert compared > len(judged(source)) * 2 / 3


@pytest.mark.slow
def test_the_cases_meet_every_check_of_the_spec_and_many_pass():
    steps = CLAIMS["certificate"].proof + CLAIMS["curve-certificate"].proof
    found = [x for source in ALL for x in judged(source)]
    names = {verdict for _, verdict in found if isinstance(verdict, str)}
    assert names == {x.name for x in steps} | {"ends_with_a_stop", STRANGER}
    passed = Counter(x.is_curve for x, verdict in found if isinstance(verdict, list))
    assert min(passed[True], passed[False]) > 1000


def test_a_price_counts_just_the_blossoms_that_hold_both_ends():
    offers, expected = zip(*judged(forgeries.nests), strict=True)
    assert tuple(x.compiled_verdict() for x in offers) == expected
    names = {"dual_value_equals_weight": 30, "no_price_exceeds_its_weight": 120}
    assert Counter(expected) == names


@pytest.mark.parametrize("bits", [*range(54, 66), *range(116, 129)])
def test_near_the_end_of_a_word_a_verdict_is_right_or_withheld(bits):
    factor, verdicts = 2**bits - 1, []
    for offer, expected in (x for source in QUICK for x in judged(source)):
        verdicts.append(offer.times(factor).compiled_verdict())
        assert verdicts[-1] in (multiplied(expected, factor), None), offer
    assert None not in verdicts or bits > 100
    assert None in verdicts or bits < 126


@pytest.mark.parametrize("bits", [61, 62, 63, 64, 125, 126, 127, 128])
def test_one_edge_at_the_very_limit(bits):
    for sign, step in product((1, -1), (-1, 0, 1)):
        w = sign * 2**bits + step
        G, fits = instance(f"ab={w}"), abs(w) <= 2**126
        for offer in certificate(G, "ab", w, w), certificate(G, "ab", w, w - sign):
            assert offer.compiled_verdict() == (offer.spec_verdict() if fits else None)
        log = curve(G, log_of(f"{w} start, {w} augment ab, {w} stop"))
        fits = -(2**125) <= w < 2**125  # A load counts in quarters of a cost.
        assert log.compiled_verdict() == ([0, w] if fits else None)


@pytest.mark.parametrize("forge", [forgeries.wrapping, forgeries.truncated])
def test_a_proof_that_holds_only_modulo_a_word_is_not_passed(forge):
    for offer in forge(64):
        assert offer.compiled_verdict() == (name := offer.spec_verdict()), offer
        assert isinstance(name, str), offer
    for offer in forge(128):
        assert isinstance(offer.spec_verdict(), str), offer
        assert offer.compiled_verdict() is None, offer


def test_a_difference_may_overflow_too():
    assert forgeries.long_wait(64).compiled_verdict() == [0, 0]
    assert forgeries.long_wait(128).compiled_verdict() is None


def kernel_verdict(G, proof):
    kind = "curve" if hasattr(proof, "kinds") else "certificate"
    return getattr(columns.kernel, f"verify_{kind}")(G, proof)


def test_malformed_columns_are_refused():
    for offer in forgeries.sound_records():
        assert isinstance(kernel_verdict(*offer.records()), list)
    for G, proof, check in forgeries.malformed():
        assert kernel_verdict(G, proof) == check, (G, proof)


def test_a_loop_does_not_pass_for_a_pair():
    G, c = certificate(instance("ab=1", "c"), "ac", 1, 1).records()
    G.heads = G.tails
    assert kernel_verdict(G, c) == "well_formed"


def test_a_column_of_another_type_is_an_error():
    for offer in forgeries.sound_records():
        for record in (both := offer.records()):
            for name, x in list(vars(record).items()):
                if isinstance(x, array):
                    strided = memoryview(x * 4)[::2]
                    others = list(x), array("h", x), strided, None
                elif isinstance(x, SimpleNamespace):
                    others = [SimpleNamespace(words=array("i", x.words), is_wide=False)]
                else:
                    continue
                for other in others:
                    setattr(record, name, other)
                    with pytest.raises((RuntimeError, TypeError)):
                        kernel_verdict(*both)
                setattr(record, name, x)


# Without any other check, something that must be refused is passed.
NEVER_A_YES = {
    # Each pair must be an edge between two nodes that no later pair has taken.
    "pairs_are_a_matching: pair_at[c.ends[i]] == k": Outcome.SAME,
    # What follows these reads something that is not there.
    "pairs_are_a_matching: edge < G.edges()": Outcome.CRASH,
    "partners_move_oppositely: c[U].mate >= 0": Outcome.CRASH,
    "new_edges_are_tight: nodes.size % 2 == 0": Outcome.CRASH,
    "m_gains_one_edge: roots.size() == 2": Outcome.CRASH,
    "opened_blossom_is_spent: c.is_blossom(sets[0])": Outcome.CRASH,
    # With this one wrapped, edges go missing, and a true log is refused.
    "operator-: throw TooLarge{};": Outcome.OTHER,
}
OF_SHAPE = (forgeries.WELL_FORMED, forgeries.NO_NODE)  # Any change will do for these.


@pytest.fixture(scope="module")
def switched(tmp_path_factory):
    if "asan" in os.environ.get("LD_PRELOAD", ""):
        pytest.skip("the sanitizers do not watch a copy of the checkers")
    if not shutil.which("g++"):
        missing("a copy of the checkers needs g++")
    return Switched(tmp_path_factory.mktemp("checker"))


@pytest.mark.slow
def test_every_require_has_its_switches(switched):
    source = "".join(x.read_text("utf-8") for x in HEADERS.glob("*.hpp"))
    copy = "".join(x.read_text("utf-8") for x in switched.program.parent.glob("*.hpp"))
    statements = [x for x in copy.split(";") if "require(" in x]
    assert len(statements) == source.count("require(")
    (unswitched,) = (x for x in statements if "switches::excuses" not in x)
    assert "void require(" in unswitched
    assert copy.count("switches::wraps") == source.count("_overflow(")
    assert "switches" not in source and "abort()" in copy


@pytest.mark.slow
def test_without_any_one_check_some_verdict_changes(switched):
    special = [
        *forgeries.wrapping(64),
        forgeries.long_wait(64),
        *forgeries.truncated(64),
    ]
    offers = [(x, x.spec_verdict()) for x in special]
    offers += (x for source in ALL for x in judged(source) if isinstance(x[1], str))
    offered = [
        (records, verdict if isinstance(verdict, str) else "yes")
        for offer, verdict in offers
        if not is_long(offer) or offer in special
        if (records := offer.records())
    ]
    offered += (((G, proof), check) for G, proof, check in forgeries.malformed())
    records, expected = zip(*offered, strict=True)
    verdicts, outcomes = zip(*switched.run(records), strict=True)
    assert verdicts == expected
    exceptions = {}
    for number, check in enumerate(switched.checks):
        found = [x[number] for x in outcomes if number in x]
        assert found, f"no case fails {check}"
        if check.function in OF_SHAPE:
            assert max(found) != Outcome.SAME, check
        elif max(found) != Outcome.YES:
            exceptions[str(check)] = max(found)
    assert exceptions == NEVER_A_YES


@pytest.mark.slow
@pytest.mark.parametrize("bits", [64, 128])
def test_if_the_arithmetic_wrapped_the_forgeries_would_pass(switched, bits):
    records = [x.records() for x in forgeries.wrapping(bits)]
    assert [x for x, _ in switched.run(records, bits)] == ["yes"] * len(records)
