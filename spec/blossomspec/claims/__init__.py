"""The registry: every claim, in the paper's order. Solvers, tests and site read it."""

from typing import Any

from ..claim import Claim
from ..stage import Stage
from . import (
    all_pairs,
    all_pairs_curve,
    auxiliary_graph,
    blossoms,
    certificate,
    common_step,
    consequences,
    curve_certificate,
    geometry,
    invariants,
    legal_steps,
    optimality,
    programs,
    properties,
    run_ends,
    termination,
    weight_shift,
)

RUN_CLAIMS: tuple[Claim[Stage], ...] = (
    weight_shift.WEIGHT_SHIFT,
    invariants.MATCHING,
    invariants.LAMINAR_FAMILY,
    invariants.DUAL_FEASIBILITY,
    invariants.COMPLEMENTARY_SLACKNESS,
    legal_steps.LEGAL_STEPS,
    blossoms.TIGHT_BLOSSOMS,
    termination.TUTTE_BERGE,
    termination.PROPOSITION_1,
    common_step.CONDITION_2,
    properties.PROPOSITION_3_I,
    properties.PROPOSITION_3_II,
    properties.PROPOSITION_3_III,
    properties.PROPOSITION_3_IV,
    common_step.COROLLARY_4,
    run_ends.RUN_ENDS,
    geometry.MATCHING_POLYTOPE,
    geometry.PROPOSITION_5,
    geometry.COROLLARY_6,
    programs.CARDINALITY_POLYTOPE,
    programs.WEAK_DUALITY,
    programs.CUT_FORM,
    optimality.THEOREM_7,
    auxiliary_graph.THEOREM_7_ALTERNATIVE,
    consequences.BEST_OF_ANY_SIZE,
    consequences.CLOCK,
    consequences.MARGINAL_WEIGHT,
    consequences.CONVEXITY,
    consequences.HALF_INTEGRALITY,
)

CLAIMS: dict[str, Claim[Any]] = {claim.id: claim for claim in RUN_CLAIMS}
CLAIMS["certificate"] = certificate.CERTIFICATE
CLAIMS["curve-certificate"] = curve_certificate.CURVE_CERTIFICATE
CLAIMS["all-pairs"] = all_pairs.ALL_PAIRS
CLAIMS["all-pairs-curve"] = all_pairs_curve.ALL_PAIRS_CURVE
