"""The proofs for all weights: z3 finds no numbers that meet the premises and fail.

`blossomsite.scope` says how far each goes, to these tests and to the claim's page.
"""

from dataclasses import replace
from itertools import permutations

import pytest

from blossomproof.engines.reference import Edmonds, per_tree
from blossomsite import scope
from blossomspec import CLAIMS, Instance, Violation
from blossomspec.paper.claims import least_duals
from blossomspec.paper.judge import Judge
from tests.proofs.symbolic import shapes
from tests.proofs.symbolic.cases import ORDERS, Case, cases, open_stage
from tests.proofs.symbolic.formulas import solution
from tests.proofs.symbolic.runs import Runs
from tests.proofs.symbolic.stages import extremes_as_terms, steps_for


@pytest.fixture(autouse=True)
def _extremes_as_terms():
    with extremes_as_terms():
        yield


@pytest.mark.slow
@pytest.mark.parametrize("id", ORDERS)
def test_the_premises_give_the_claim(id):
    claim = CLAIMS[id]
    for case in cases(claim):
        assert solution(case.doubt(claim)) is None, (case, case.counterexample(claim))


@pytest.mark.parametrize("id", ORDERS)
def test_the_premises_can_be_met_for_each_kind_of_step(id):
    claim, wanted, met = CLAIMS[id], set(), set()
    for case in cases(claim, limit=4):
        if case.kind not in met and steps_for(claim, case.stage):
            wanted.add(case.kind)
            if solution(case.assumed(claim)) is not None:
                met.add(case.kind)
    assert wanted
    assert met == wanted


def test_theorem_7_s_premises_can_be_met_on_each_of_483_shapes():
    claim, full = CLAIMS["theorem-7"], CLAIMS["proposition-3-i"]
    found = [case for case in cases(claim) if case.stage.holds(full)]
    assert len(found) == 483
    assert all(solution(case.assumed(claim)) is not None for case in found)


# A proof may lean on a premise that no counterexample can show to be needed.
IN_EVERY_SHAPE = {"matching", "laminar-family"}
ALWAYS_TRUE = {"weight-shift", "tutte-berge", "proposition-5", "weak-duality"}
FROM_THE_OTHER_PREMISES = {
    "matching": {"legal-steps", "proposition-3-ii"},
    "complementary-slackness": {"proposition-3-i"},
    "tight-blossoms": {"proposition-3-i"},
    "proposition-3-ii": {"proposition-3-i"},
    "corollary-4": {"proposition-3-iii", "proposition-3-iv"},
    "best-of-any-size": {"condition-2", "corollary-6"},
    "clock": {"condition-2", "proposition-3-i"},
    "marginal-weight": {"corollary-6"},
    "least-duals": {"proposition-3-ii"},
}
ABOUT_THE_WHOLE_RUN = {  # where the checkers see only one step
    "weight-shift": {"legal-steps"},
    "best-of-any-size": {"proposition-1", "clock"},
}


def needed(claim):
    spared = IN_EVERY_SHAPE | ALWAYS_TRUE
    for table in (FROM_THE_OTHER_PREMISES, ABOUT_THE_WHOLE_RUN):
        spared |= table.get(claim.id, set())
    return [x for x in claim.uses + claim.hypothesis if x not in spared]


@pytest.mark.parametrize(
    ("id", "premise"), [(id, x) for id in ORDERS for x in needed(CLAIMS[id])]
)
def test_without_a_premise_the_checkers_fail_on_plain_numbers(id, premise):
    claim = CLAIMS[id]
    weaker = replace(
        claim,
        uses=tuple(x for x in claim.uses if x != premise),
        hypothesis=tuple(x for x in claim.hypothesis if x != premise),
    )
    assert any(case.counterexample(weaker) for case in cases(weaker, limit=5))


def test_the_least_duals_theorem_fails_if_any_two_nodes_may_be_joined(monkeypatch):
    claim = CLAIMS["least-duals"]
    monkeypatch.setattr(least_duals, "joins_the_least", lambda s: True)
    # Fresh cases, as a stage remembers what it has proved.
    fresh = (Case(x.shape, x.kind, x.before) for x in cases(claim, limit=3))
    assert any(case.counterexample(claim) for case in fresh)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "positive", "paths"), [(3, False, 47), (4, True, 1588)], ids=["K3", "K4"]
)
def test_the_reference_solver_is_right_for_all_weights(n, positive, paths):
    found = Runs(n, positive)
    assert found.count == paths
    assert found.counterexample([CLAIMS[id] for id in scope.ON_THE_SOLVER]) is None


def test_a_solver_that_does_not_stop_is_not_proved():
    class Idler(Edmonds):
        def run(self):
            yield self.state("start")

    with pytest.raises(AssertionError, match="without a stop"):
        Runs(3, False, Idler)


def test_a_solver_with_an_uneven_step_gets_weights_that_break_it():
    def uneven(G):
        return Edmonds(G, dual_rule=per_tree([0]))

    w = Runs(3, True, uneven).counterexample([CLAIMS["theorem-7"]])
    G = Instance.weighted(range(3), w)
    with pytest.raises(Violation) as caught:
        list(map(Judge(G).observe, uneven(G).run()))
    assert "theorem-7" in {x.claim for x in caught.value.failures}


@pytest.mark.parametrize("n", range(1, scope.ANY_SHAPE + 1))
def test_the_two_ways_to_list_shapes_agree(n):
    full, names = CLAIMS["proposition-3-i"], list(permutations(range(n)))
    sifted = [x for x in shapes.all_shapes(n) if open_stage(x).holds(full)]
    built = list(shapes.full_shapes(n))
    assert len(sifted) == len(built)
    assert {x.renamed(p) for x in built for p in names}.issuperset(sifted)
