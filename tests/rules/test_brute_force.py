"""Every way to ask under rules, against a look at every set of pairs."""

import random
import re
from fractions import Fraction
from itertools import combinations

import pytest

import blossomproof as bp
from tests.rules.questions import as_set, question

BATCHES = pytest.mark.parametrize("batch", range(8))
OF_THE_REDUCTION = re.compile(r'\["|Part|cop(y|ies)|gadget|gate')


def questions(batch, count):
    return map(question, range(1000 * batch, 1000 * batch + count))


@BATCHES
def test_solve_finds_the_best_of_each_size_and_verify_agrees(batch):
    engine = bp.ENGINES[batch % len(bp.ENGINES)]
    for q in questions(batch, 40):
        for size in q.sizes():
            answers = q.of_size(size)
            try:
                found = bp.solve(q.graph, size=size, engine=engine, **q.asked)
            except bp.InfeasibleError as error:
                assert not answers and not OF_THE_REDUCTION.search(str(error))
                assert not error.best or as_set(error.best) in q.of_size("max")
                continue
            assert as_set(found) in answers and len(as_set(found)) == len(found)
            assert found.total == q.total(found.pairs) == q.best(answers)
            given = [(u, v, w) for u, v, w in q.graph.edges if (u, v) in found.pairs]
            assert found.pairs == [e[:2] for e in given]
            assert found.pair_weights == [w for *_, w in given]
            assert found.unmatched == [v for v, x in found.partners.items() if not x]
            if size == "any":
                ties = [S for S in answers if q.total(S) == found.total]
                assert len(found) == max(map(len, ties))
            bp.verify(q.graph, found.certificate.to_json(), size, **q.asked)
            bp.verify(q.graph, found.certificate, **q.rules)


@BATCHES
def test_a_curve_has_each_size(batch):
    for q in questions(batch, 40):
        if q.sizes() == ["any"] or not q.answers():
            with pytest.raises((bp.InputError, bp.InfeasibleError)):
                bp.curve(q.graph, **q.asked)
            continue
        curve = bp.curve(q.graph, certify=batch != 0, check=batch == 1, **q.asked)
        sizes = range(max(map(len, q.answers())) + 1)
        assert curve.weights == [q.best(q.of_size(k)) for k in sizes]
        assert "<svg" in curve.to_svg()
        for k, weight in enumerate([*curve.weights, None]):
            if weight is None:
                with pytest.raises(bp.InfeasibleError):
                    curve.matching(k)
            else:
                assert as_set(curve.matching(k)) in q.of_size(k)
                assert curve.matching(k).total == weight
        for size in q.sizes() if curve.certificate else ():
            try:
                bp.verify(q.graph, curve.certificate.to_json(), size, **q.asked)
            except bp.Violation:
                assert not q.of_size(size)
            else:
                assert q.of_size(size)


@BATCHES
def test_verify_pairs_accepts_just_the_best(batch):
    rng = random.Random(batch)
    for q in (q for q in questions(batch, 25) if q.answers()):
        size = rng.choice(q.sizes())
        answers, edges = q.of_size(size), [e[:2] for e in q.graph.edges]
        best = [S for S in answers if q.total(S) == q.best(answers)]
        wild = [as_set(rng.sample(edges, rng.randint(0, len(edges)))) for _ in "123"]
        for S in (*best[:4], *rng.sample(answers, min(6, len(answers))), *wild):
            pairs = sorted(map(sorted, S))
            try:
                proof = bp.verify_pairs(q.graph, pairs, size, **q.asked)
            except bp.Violation as violation:
                assert S not in best and not OF_THE_REDUCTION.search(str(violation))
                if S in answers:
                    assert violation.gap == abs(q.total(S) - q.best(answers))
                    assert exchanged(q, S, str(violation)) in answers
            else:
                assert S in best
                bp.verify(q.graph, proof, size, **q.asked)


def exchanged(q, S, message):
    """The pairs after the exchange that the message offers, which must be true."""
    deed, gain = re.search(r"exchange: (.*), to \w+ ([\d./]+)\.$", message).groups()
    changed = S ^ as_set(re.findall(r"(\w)–(\w)", deed))
    better = q.total(changed) - q.total(S)
    assert (better if q.maximize else -better) == Fraction(gain) > 0
    return changed


@BATCHES
def test_explain_gives_the_best_answer_the_other_way(batch):
    rng = random.Random(batch)
    for q in questions(batch, 25):
        if not (answers := q.of_size(size := rng.choice(q.sizes()[:5]))):
            continue
        chosen = as_set(bp.solve(q.graph, size=size, **q.asked))
        for pair in combinations(q.graph.nodes, 2):
            e = frozenset(pair)
            others = [S for S in answers if (e in S) != (e in chosen)]
            try:
                found = bp.explain(q.graph, *pair, size=size, **q.asked)
            except bp.InfeasibleError as error:
                assert not others and not OF_THE_REDUCTION.search(str(error))
                continue
            assert found.is_chosen == (e in chosen) and as_set(found.best) == chosen
            assert as_set(found.matching) in others
            assert found.matching.total == q.best(others)
            assert found.extra == abs(q.best(others) - q.best(answers))
            changes = as_set(found.added + found.removed)
            assert chosen ^ changes == as_set(found.matching)
            rule = "forbid" if found.is_chosen else "force"
            asked = q.asked | {rule: [*q.rules.get(rule, ()), pair]}
            bp.verify(q.graph, found.matching.certificate, size, **asked)
