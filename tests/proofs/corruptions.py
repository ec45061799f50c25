"""For each check in each proof step, something that it rejects, and what it says.

An equation is broken from both sides, where a state can do that. The site shows
the first entry of each claim's last step.
"""

from blossomspec import Blossom, Goal
from tests.proofs import slips
from tests.proofs.damage import BadCertificate, BadLift, BadLog, BadState, NearOnly

LINE = "a=0,0 b=4,0 c=6,0 d=10,0"
CROWDS = "a=0,0 b=2,0 c=4,0 d=20,0 e=22,0 f=24,0"


def stop(*goal):
    return {"kind": "stop", "goal": Goal(*goal)}


CORRUPTIONS = {
    # The weight shift
    "matchings_of_one_size_gain_alike": [
        BadState("demo", 3, "M̃ gains 0 when C = 1", slip=slips.shift_nothing)
    ],
    "slacks_do_not_change": [
        BadState(
            "demo", 1, "the slack of a–b changes", slip=slips.shift_only_the_weights
        )
    ],
    # The matching invariant
    "pairs_are_edges": [BadState("demo", 1, "the pair a–f is not an edge", pairs="af")],
    "pairs_are_disjoint": [BadState("demo", 1, "node b is in 2 pairs", pairs="ab bc")],
    # The laminar invariant
    "singletons_are_present": [
        BadState("demo", 1, "Ω lacks the singleton a", pi={"a": None})
    ],
    "sets_are_odd": [BadState("demo", 1, "the set {a, b} has 2 nodes", pi={"ab": 0})],
    "sets_do_not_cross": [
        BadState("demo", 6, "the set {a, d, e} crosses another set of Ω", pi={"ade": 0})
    ],
    # Dual feasibility
    "blossoms_are_nonnegative": [
        BadState("demo", 6, "blossom {a, b, c} has π = -1", pi={"abc": -1})
    ],
    "edges_are_not_overloaded": [
        BadState("demo", 2, "edge b–c has load 5, but weight 4", pi={"b": 3})
    ],
    # Complementary slackness
    "one_edge_leaves_each_set": [
        BadState("demo", 6, "2 pairs leave blossom {a, b, c}", pairs="ad be")
    ],
    "matched_edges_are_tight": [
        BadState("demo", 1, "the pair a–b has slack 6", pairs="ab")
    ],
    "perfect_matching_weighs_pi": [
        BadState("demo", 11, "M̃ weighs 36, but π sums to 27", pi={"f": 0}),
        BadState("demo", 11, "M̃ weighs 36, but π sums to 37", pi={"a": 6}),
    ],
    # The rule of steps
    "run_goes_from_start_to_stop": [
        BadState("demo", 12, "the run has already stopped", slip=slips.stop_twice),
        BadState("demo", 1, "a run must begin with a start", kind="augment"),
        BadState("demo", 2, "the run starts a second time", kind="start"),
    ],
    "steps_keep_to_their_part": [
        BadState("demo", 2, "{a, b, c} enters Ω", pi={"abc": 0}),
        BadState("demo", 7, "{a, b, c} leaves Ω", pi={"abc": None}),
        BadState("demo", 2, "π of {a} moves by 2", kind="start"),
        BadState("demo", 2, "the pair a–b changes", pairs="ab"),
        BadState("demo", 4, "a pair is listed twice", pairs="bc bc"),
        BadState("triangle", 5, "the pair a–b changes", pairs="ac"),
    ],
    "start_is_empty": [
        BadState("demo", 1, "the pair a–b is matched from the start", pairs="ab"),
        BadState(
            "demo", 1, "Ω differs from the singletons by {a, b, c}", pi={"abc": 0}
        ),
        BadState("demo", 1, "Ω differs from the singletons by {a}", pi={"a": None}),
        BadState(
            "demo", 1, "the ends of edge a–b start above its weight 6", pi={"a": 7}
        ),
    ],
    "augment_flips_a_path": [
        BadState("demo", 3, "edge a–b is not tight", pairs="ab"),
        BadState(
            "demo",
            1,
            "the edges that change are not one alternating path in G′",
            kind="augment",
        ),
        BadState("demo", 11, "the path ends at {c}, not in X", pairs="ab"),
        BadState("demo", 3, "the pair a–f is not an edge", pairs="af"),
    ],
    "augment_turns_blossoms": [
        BadState(
            "demo",
            8,
            "the change inside {a, b, c} is not an even path from its base to the new "
            "pair",
            pairs="be",
        ),
        BadState("demo", 8, "{a, b, c} keeps its base, but not its pairs", pairs="ad"),
    ],
    "shrink_merges_a_blossom": [
        BadState("demo", 1, "0 sets enter Ω, not one", kind="shrink"),
        BadState(
            "demo",
            10,
            "{a, b, f} is not made of maximal sets",
            kind="shrink",
            pi={"abf": 0},
        ),
        BadState(
            "demo",
            2,
            "M leaves 3 parts of {a, b, c} unpaired, not one",
            kind="shrink",
            pi={"abc": 0},
        ),
        BadState(
            "demo",
            4,
            "{a, b, c} is not a blossom of tight edges",
            kind="shrink",
            pi={"abc": 0},
        ),
        BadState("demo", 6, "2 sets enter Ω, not one", pi={"def": 0}),
    ],
    "dual_step_raises_t_and_lowers_s": [
        BadState(
            "demo", 3, "π moves although a walk joins X to X", kind="dual", pi={"a": 3}
        ),
        BadState("demo", 2, "π of {a} falls, but it is not in 𝒮", pi={"a": -1}),
        BadState("demo", 2, "π of {a, b, c} rises, but it is not in 𝒯", pi={"abc": 1}),
        BadState(
            "figure 2",
            5,
            "π of {a1} moves by 3/2, but π of its partner {b1} by 0",
            pi={("b1",): 0},
        ),
    ],
    "dual_step_has_room": [
        BadState(
            "triangle",
            4,
            "the ends of edge a–c rise by 29, but its slack was 2",
            pi={"c": 30},
        ),
        BadState("demo", 9, "blossom {a, b, c} falls by 3 from 2", pi={"abc": -1}),
    ],
    "deshrink_opens_maximal_blossoms": [
        BadState("demo", 1, "no set leaves Ω", kind="deshrink"),
        BadState("demo", 10, "the singleton {a} leaves Ω", pi={"a": None}),
        BadState(
            "nested",
            9,
            "{a, b, c} lies inside a blossom that stays",
            kind="deshrink",
            pi={"abc": None},
        ),
    ],
    "stop_is_final": [
        BadState("demo", 3, "an alternating walk still joins X to X", kind="stop"),
        BadState("demo", 1, "α is not unbounded, but at most 2", kind="stop"),
    ],
    "stop_has_its_size": [
        BadState("demo", 4, "M̃ should have size 2, but has size 1", **stop(2)),
        BadState("demo", 4, "M̃ should have size 0, but has size 1", **stop(0)),
        BadState(
            "demo", 4, "M̃ should be perfect, but covers 2 of 6 nodes", **stop("perfect")
        ),
    ],
    "stop_is_at_the_cost": [
        BadState(
            "demo",
            4,
            "it stops too late: its last pair added 4, over 2",
            **stop("any", 1),
        ),
        BadState(
            "demo", 4, "it stops too soon: γ = 4 has yet to reach 20", **stop("any", 10)
        ),
    ],
    # The blossom invariant
    "inner_loads_stay": [
        BadState("demo", 7, "the load of a–b changes", pi={"a": 0}),
        BadState("demo", 7, "the load of a–b changes", pi={"a": 20}),
    ],
    "blossoms_hold_together": [
        BadState(
            "demo", 7, "tight edges do not hold blossom {a, b, c} together", pi={"a": 0}
        )
    ],
    # The Tutte–Berge bound
    "odd_components_have_a_spare_node": [
        BadState(
            "disconnected",
            5,
            "no node of {a, b, c} is uncovered or paired into the barrier",
            kind="stop",
            pairs="ab cd ef",
            slip=slips.empty_the_barrier,
        )
    ],
    "matching_is_within_the_bound": [
        BadState(
            "disconnected",
            5,
            "M̃ has size 3, above the bound of 2",
            kind="stop",
            pairs="ab cd ef",
            slip=slips.empty_the_barrier,
        )
    ],
    # Proposition 1
    "s_holds_only_single_nodes": [
        BadState("demo", 7, "blossom {a, b, c} is in 𝒮", kind="stop")
    ],
    "t_outnumbers_s": [
        BadState("demo", 2, "|𝒯| = 6 and |𝒮| = 2, with 6 nodes unmatched", kind="stop")
    ],
    "t_borders_only_on_s": [
        BadState("demo", 1, "edge a–b leaves 𝒯 and misses 𝒮", kind="stop")
    ],
    "t_falls_into_odd_components": [
        BadState("demo", 1, "{a} holds no odd component of G without 𝒮", kind="stop"),
        BadState(
            "demo",
            1,
            "{a, b, f} holds no odd component of G without 𝒮",
            kind="stop",
            pi={"abf": 0},
        ),
    ],
    "no_matching_is_larger": [
        BadState(
            "demo", 4, "M̃ has size 1, but 𝒮 only rules out sizes above 3", kind="stop"
        )
    ],
    # Condition 2
    "values_start_equal": [
        BadState("demo", 1, "{a, b, c} starts at π = 1, not 0", pi={"abc": 1}),
        BadState("demo", 1, "node b starts at π = 0, but node a at 1", pi={"a": 1}),
        BadState(
            "demo", 6, "{a, b, c} starts at π = -3, not 0", kind="start", pi={"abc": -3}
        ),
    ],
    "values_move_by_one_amount": [
        BadState("demo", 2, "π of {f} moves by 1, in a step with α = 2", pi={"f": 1})
    ],
    # Proposition 3 (i)
    "new_blossom_is_full": [
        BadState(
            "demo", 6, "{d, e, f} has 3 parts, and 0 pairs between them", pi={"def": 0}
        ),
        BadState(
            "nested",
            8,
            "{a, b, c, d, e} has 3 parts, and 2 pairs between them",
            pairs="ad be",
        ),
    ],
    "augmenting_keeps_blossoms_full": [
        BadState("demo", 3, "{a, b, c} gains 1 and loses 0 pairs", pi={"abc": 0}),
        BadState("demo", 8, "{a, b, c} gains 0 and loses 1 pairs", pairs=""),
    ],
    "blossoms_are_full": [
        BadState("demo", 7, "the pairs inside {a, b, c} number 0, not 1", pairs="")
    ],
    # Proposition 3 (ii)
    "other_steps_keep_the_matching": [
        BadState("demo", 3, "the pair b–c changes", kind="shrink"),
        BadState("demo", 3, "the pair b–c changes", kind="deshrink"),
    ],
    "blossoms_can_be_turned": [
        BadState(
            "nested",
            10,
            "no even path of tight edges leads to some node of {a, b, c, d, e}",
            slip=slips.unload_all_edges,
        )
    ],
    "matching_changes_along_one_path": [
        BadState(
            "demo",
            1,
            "the pairs that change are not one alternating path",
            kind="augment",
        ),
        BadState("demo", 8, "the path ends at matched node b", pairs=""),
    ],
    # Proposition 3 (iii)
    "augmenting_covers_two_more_nodes": [
        BadState("demo", 1, "the nodes whose cover changes are {}", kind="augment"),
        BadState("demo", 8, "the nodes whose cover changes are {b, c}", pairs=""),
        BadState(
            "demo", 3, "the nodes whose cover changes are {a, b, c, d}", pairs="bc ad"
        ),
    ],
    "matched_nodes_stay_matched": [
        BadState("demo", 4, "node b was matched, and now is not", pairs="")
    ],
    # Proposition 3 (iv)
    "x_lies_in_t": [
        BadState("demo", 2, "{a} is in X, but not in 𝒯", slip=slips.forget_the_roots)
    ],
    "unmatched_sets_rise": [
        BadState(
            "demo",
            2,
            "π of unmatched {f} moves by 0",
            pi={"f": 0},
        )
    ],
    # Corollary 4
    "nodes_start_level": [BadState("demo", 1, "node b starts behind", pi={"a": 1})],
    "only_dual_steps_move_pi_star": [
        BadState("demo", 2, "π* of a moves", kind="augment"),
        BadState("demo", 3, "π* of a moves", pi={"a": 1}),
    ],
    "no_node_gains_more_than_alpha": [
        BadState("demo", 2, "π* of b moves by 2, but α = 3", pi={"a": 3}),
        BadState("demo", 2, "π* of a moves by 3, but α = 2", pi={"abc": 1}),
    ],
    "unmatched_nodes_gain_alpha": [
        BadState("demo", 2, "unmatched node b gains only 2", pi={"a": 3}),
        BadState("demo", 2, "unmatched node a gains only 3", pi={"abc": 1}),
    ],
    "unmatched_nodes_have_maximum_pi_star": [
        BadState(
            "demo", 4, "node f is unmatched with π* = 3, but π*_max = 4", pi={"f": 3}
        )
    ],
    # Termination
    "a_step_is_at_hand": [
        BadState(
            "demo",
            2,
            "every dual step breaks (1) or (2)",
            slip=slips.overload_the_first_edge,
        )
    ],
    "reached_nodes_stay_in_t": [
        BadState("demo", 4, "node b has left 𝒯", slip=slips.reach_everything)
    ],
    "only_old_blossoms_are_opened": [
        BadState(
            "demo",
            10,
            "{a, b, c} was shrunk in this very phase",
            slip=slips.take_all_blossoms_for_new,
        )
    ],
    "t_grows_between_dual_steps": [
        BadState("demo", 5, "𝒯 has gained no node", slip=slips.reach_everything)
    ],
    "brisk_phases_are_short": [
        BadState(
            "demo",
            2,
            "a brisk phase has taken 19 steps",
            slip=slips.count_18_more_steps,
        )
    ],
    # Edmonds' polytope theorem
    "matchings_meet_the_inequalities": [
        BadState("demo", 1, "{} is cut off", slip=slips.tighten_6)
    ],
    "every_vertex_is_a_matching": [
        BadState(
            "demo",
            1,
            "the vertex (a–b: 1/2, b–c: 1/2, a–c: 1/2, d–e: 1) is no matching",
            slip=slips.drop_6,
        )
    ],
    # Proposition 5
    "difference_is_paths_and_cycles": [
        BadState("star", 1, "M̃ Δ {a–b, a–c, a–d} branches", slip=slips.admit_a_claw)
    ],
    "disconnected_difference_shares_its_midpoint": [
        BadState(
            "demo",
            1,
            "one component of M̃ Δ {a–d, b–c} gives no new pair of matchings",
            slip=slips.lose_single_edges,
        )
    ],
    "connected_difference_spans_a_face": [
        BadState(
            "demo",
            1,
            "{b–c} is in the face of M̃ and {a–d, b–c}",
            slip=slips.count_one_component,
        )
    ],
    "adjacent_means_connected": [
        BadState(
            "demo",
            1,
            "M̃ Δ {a–d, b–c} is connected, yet the two are not adjacent",
            slip=slips.count_one_component,
        )
    ],
    # Corollary 6
    "successive_matchings_are_adjacent": [
        BadState("demo", 2, "M̃ changes in 2 separate places", pairs="bc ad")
    ],
    "successive_matchings_grow": [
        BadState("demo", 2, "M̃ goes from size 0 to size 2", pairs="bc ad"),
        BadState("demo", 4, "M̃ goes from size 1 to size 0", pairs=""),
    ],
    # The slice Pₖ
    "neighbours_have_close_sizes": [
        BadState("demo", 1, "{a–d, b–c} is adjacent to M̃", slip=slips.lose_single_edges)
    ],
    "slice_has_no_new_vertex": [
        BadState(
            "demo",
            8,
            "the slice and Pₖ differ at (a–b: 1/2, b–c: 1/2, a–c: 1/2, d–e: 1/2)",
            slip=slips.drop_6,
        )
    ],
    # Weak duality
    "weight_is_at_least_price": [
        BadState(
            "demo",
            3,
            "{b–c} weighs less than its prices",
            pi={"b": 3},
            slip=slips.waive_feasibility,
        )
    ],
    "price_is_at_least_dual_value": [
        BadState(
            "demo",
            8,
            "the prices of {a–d, b–e} sum to less than -2",
            pi={"abc": -18},
            slip=slips.waive_feasibility,
        )
    ],
    # The cut form
    "stars_are_full": [
        BadState(
            "demo",
            1,
            "(a–c: 1, a–d: 1, d–e: 1) does not cover node a in full",
            slip=slips.loosen_5,
        )
    ],
    "both_forms_agree": [
        BadState(
            "disconnected",
            1,
            "only one form has the vertex (a–b: 1/2, b–c: 1/2, a–c: 1/2, d–e: 1/2, "
            "e–f: 1/2, d–f: 1/2)",
            slip=slips.drop_11,
        )
    ],
    # Theorem 7
    "y_is_nonpositive": [
        BadState("demo", 2, "node a has y = 1", slip=slips.halve_the_maximum)
    ],
    "z_is_nonpositive": [
        BadState("demo", 6, "blossom {a, b, c} has z = 2", pi={"abc": -1}),
        BadState("disconnected", 5, "blossom {a, b, c} has z = 1", pi={"abc": "-1/2"}),
    ],
    "price_equals_load": [
        BadState(
            "demo",
            7,
            "edge a–b has price 8, but load 6",
            slip=slips.forget_the_factor_2,
        )
    ],
    "prices_are_within_weights": [
        BadState("demo", 1, "edge a–b has price 20, but weight 6", pi={"a": 20})
    ],
    "matched_edges_cost_their_price": [
        BadState("demo", 1, "the pair a–b is not tight in (8)", pairs="ab"),
        BadState("demo", 3, "the pair b–c is not tight in (8)", pi={"b": 3}),
    ],
    "priced_blossoms_are_full": [
        BadState(
            "demo", 1, "blossom {a, b, c} has z = -2, but is not full", pi={"abc": 1}
        ),
        BadState(
            "nested", 8, "blossom {a, b, c} has z = -12, but is not full", pairs=""
        ),
    ],
    "unmatched_nodes_have_zero_y": [
        BadState("demo", 1, "node b is unmatched with y = -1", pi={"a": 1})
    ],
    "objectives_are_equal": [
        BadState("demo", 3, "M̃ weighs 6, but the value of (D) is 4", pairs="ab"),
        BadState("demo", 4, "M̃ weighs 4, but the value of (D) is 5", pi={"b": 3}),
    ],
    "no_rival_is_cheaper": [
        BadState("demo", 3, "M̃ weighs 6, but {b–c} only 4", pairs="ab")
    ],
    # Theorem 7 (second proof)
    "perfect_matchings_correspond": [
        BadState(
            "demo", 3, "the new nodes are not r in number", slip=slips.add_no_nodes
        ),
        BadState(
            "demo", 3, "a–u1 is no free edge into G", slip=slips.charge_for_new_edges
        ),
    ],
    "extended_matching_is_perfect": [
        BadState("demo", 3, "node a is in 0 pairs", slip=slips.add_no_nodes),
        BadState("demo", 3, "the extension weighs 8", slip=slips.charge_for_new_edges),
    ],
    "extended_dual_is_feasible": [
        BadState("demo", 6, "blossom {a, b, c} has π = -1", pi={"abc": -1}),
        BadState("demo", 1, "edge a–b has slack -14", pi={"a": 20}),
    ],
    "extended_matching_is_tight": [
        BadState("demo", 1, "the pair b–u2 has slack 1", pi={"a": 1}),
        BadState("demo", 3, "the pair b–c has slack -1", pi={"abd": 1}),
    ],
    "one_extended_edge_leaves_each_blossom": [
        BadState("demo", 1, "3 pairs leave blossom {a, b, c}", pi={"abc": 0})
    ],
    "extended_matching_weighs_pi": [
        BadState("demo", 3, "the extension weighs 6, but π sums to 4", pairs="ab"),
        BadState("demo", 4, "the extension weighs 4, but π sums to 5", pi={"b": 3}),
    ],
    # The best of any size
    "run_has_a_turning_point": [
        BadState("negative", 1, "γ passes 0, yet there was no room to", kind="stop")
    ],
    "zero_gamma_is_feasible": [
        BadState("demo", 3, "y or z turns positive", kind="start"),
        BadState("negative", 1, "edge a–b breaks (8) at γ = 0", pi={"a": "1/2"}),
        BadState("blocked", 3, "y or z turns positive", kind="start"),
    ],
    "one_bound_serves_all_sizes": [
        BadState("demo", 1, "M̃ weighs 0, but the bound is -5", pi={"a": 1}),
        BadState("negative", 4, "M̃ weighs -8, but the bound is -7", pi={"b": "-3/2"}),
    ],
    # The clock
    "clock_advances_by_alpha": [
        BadState("demo", 2, "π*_max goes from 0 to 3", pi={"abc": 1})
    ],
    "heavy_edges_are_not_tight": [
        BadState("triangle", 5, "edge a–b has load 2 at π*_max = 0", pi={"abc": -3})
    ],
    # The marginal weight
    "one_dual_serves_both_sides": [
        BadState("demo", 2, "the solution of (D) changes", kind="augment")
    ],
    "weight_grows_by_gamma": [
        BadState("demo", 3, "the weight grows by 6, but γ = 4", pairs="ab"),
        BadState("demo", 2, "the weight grows by 0, but γ = 4", kind="augment"),
    ],
    # Convexity
    "marginal_weights_never_fall": [
        BadState(
            "demo", 11, "this pair adds 6, but the last one added 14", pairs="ab de"
        )
    ],
    "no_further_pair_pays": [
        BadState("demo", 3, "γ = 20 gives no solution of (D)", **stop("any", 10)),
        BadState(
            "demo", 3, "M̃ weighs 6, but the bound is 4", pairs="ab", **stop("any")
        ),
    ],
    # Half-integrality
    "forest_has_one_parity": [
        BadState(
            "demo", 1, "π* of b is half a unit off π*_max", kind="dual", pi={"a": "1/2"}
        )
    ],
    "longest_step_keeps_halves": [
        BadState("demo", 4, "{b} has π = 7/3", pi={"b": "7/3"})
    ],
    # The least-duals theorem
    "sets_are_left_once": [
        BadState(
            "demo",
            8,
            "the pairs that leave {a, b, c} number 3, and its unmatched nodes 0",
            pairs="ad be cf",
        ),
        BadState(
            "demo",
            8,
            "the pairs that leave {a, b, c} number 1, and its unmatched nodes 2",
            pairs="ad",
        ),
    ],
    "matching_meets_its_bound": [
        BadState("demo", 3, "M̃ weighs 6, but its bound is 4", pairs="ab"),
        BadState("demo", 3, "M̃ weighs 4, but its bound is 5", pi={"b": 3}),
    ],
    "augmentation_adds_its_ends": [
        BadState(
            "demo", 3, "the weight grows by 6, but its ends' π* add up to 4", pairs="ab"
        ),
        BadState(
            "demo", 8, "the weight grows by 2, but its ends' π* add up to 7", pairs="ab"
        ),
    ],
    "no_matching_is_below_its_bound": [
        BadState("demo", 3, "{a–b} weighs 6, but its bound is 7", pi={"a": 5})
    ],
    "rivals_hold_an_augmenting_path": [
        BadState(
            "demo",
            8,
            "{a–b} differs from the last matching by no augmenting path",
            pairs="bc",
        )
    ],
    "joining_the_least_stays_cheapest": [
        BadState("demo", 3, "M̃ weighs 6, but {b–c} only 4", pairs="ab")
    ],
    # The certificate
    "pairs_are_a_matching": [
        BadCertificate(
            "demo", "it optimises in the other direction", {"maximize": True}
        ),
        BadCertificate("demo", "node b is paired twice", {"pairs": ("ab", "bc")}),
        BadCertificate("demo", "the pair a–f is not an edge", {"pairs": ("af",)}),
        BadCertificate("demo", "the pairs weigh 36, not 35", {"weight": 35}),
    ],
    "blossoms_are_odd_sets": [
        BadCertificate(
            "demo",
            "the blossoms list node a twice",
            {"blossoms": (Blossom(0, "aab", None),)},
        ),
        BadCertificate(
            "demo", "blossoms[0] has 2 nodes", {"blossoms": (Blossom(0, "ab", None),)}
        ),
    ],
    "signs_are_right": [
        BadCertificate("demo", "node a has y = 1, above 0", {"y": {"a": 1}}),
        BadCertificate(
            "demo",
            "blossoms[0] has z = 1, above 0",
            {"blossoms": (Blossom(1, "abc", None),)},
        ),
    ],
    "no_price_exceeds_its_weight": [
        BadCertificate("demo", "edge a–b has price 7, but weight 6", {"gamma": 19})
    ],
    "dual_value_equals_weight": [
        BadCertificate(
            "demo",
            "the value of the dual program (D) is 33, but the pairs cost 36",
            {"gamma": 17},
        )
    ],
    "size_is_as_claimed": [
        BadCertificate(
            "blocked",
            'it says "max", but its barrier does not rule out size 3',
            {"barrier": ()},
        ),
        BadCertificate("demo", '"any" needs γ = 0, but γ = 18', {"size": "any"}),
        BadCertificate(
            "demo",
            'only the size "any" can have an unmatched cost',
            {"unmatched_cost": 1},
        ),
        BadCertificate(
            "blocked", 'it says "perfect", but covers 4 of 6 nodes', {"size": "perfect"}
        ),
        BadCertificate("demo", "it says size 2, but has size 3", {"size": 2}),
    ],
    # The curve certificate
    "gamma_only_rises": [
        BadLog(
            "demo",
            1,
            "0 start a",
            "it must be a start with no nodes",
        ),
        BadLog("demo", 1, "5 start", "γ starts above a weight"),
        BadLog("demo", 2, "0 start", "it starts a second time"),
        BadLog("demo", 10, "18 stop", "it has already stopped"),
        BadLog("demo", 3, "3 grow b", "γ falls"),
    ],
    "only_unmatched_sets_wait": [
        BadLog("demo", 3, "8 wait ab", "{b} is matched"),
        BadLog("demo", 3, "8 resume c", "{c} is matched"),
    ],
    "partners_move_oppositely": [
        BadLog("demo", 3, "8 rest a", "{a} is unmatched, and has no partner"),
        BadLog("demo", 4, "9 grow c", "{c} is not at rest"),
    ],
    "new_edges_are_tight": [
        BadLog(
            "demo",
            2,
            "4 augment bca",
            "an odd number of nodes cannot be read as edges",
        ),
        BadLog("demo", 5, "14 augment ab", "a–b lies inside a maximal set"),
        BadLog("demo", 2, "4 augment ab", "a–b is not a tight edge"),
        BadLog("demo", 2, "5 augment bc", "b–c is not a tight edge"),
        BadLog("demo", 2, "4 augment af", "a–f is not a tight edge"),
    ],
    "m_gains_one_edge": [
        BadLog("demo", 2, "4 augment bccb", "two of the new pairs meet in one set"),
        BadLog(
            "demo", 3, "8 augment ab", "the new pairs do not cover two unmatched sets"
        ),
        BadLog(
            "demo", 3, "8 augment abde", "the new pairs do not cover two unmatched sets"
        ),
        BadLog("demo", 5, "14 augment adbe", "two of the new pairs meet in one set"),
        BadLog("demo", 8, "18 augment ebaf", "{c} loses its partner"),
    ],
    "ends_have_the_least_duals": [
        BadLog("demo", 2, "0 wait a, 2 augment bc", "its ends' π* add up to 4"),
        BadLog(
            "demo",
            2,
            "0 wait ab, 4 augment bc",
            "a is unmatched with π* = 0, but an end has 4",
        ),
    ],
    "edges_are_an_odd_cycle": [
        BadLog("demo", 4, "10 shrink abbc", "the edges do not close a cycle"),
        BadLog("demo", 4, "10 shrink abbccaabba", "the cycle meets a set twice"),
        BadLog("demo", 4, "10 shrink bccb", "the cycle has 2 edges"),
        BadLog("demo", 4, "10 shrink bccaab", "c–a does not join two partners"),
    ],
    "opened_blossom_is_spent": [
        BadLog("demo", 7, "18 deshrink ab", "it must name exactly one node"),
        BadLog("demo", 7, "18 deshrink d", "{d} is not a blossom"),
        BadLog("demo", 7, "16 deshrink a", "blossom {a, b, c} has π = 1"),
        BadLog("demo", 7, "20 deshrink a", "blossom {a, b, c} has π = -1"),
    ],
    "blossoms_stay_nonnegative": [
        BadLog("demo", 7, "20 rest d", "blossom {a, b, c} has π = -1")
    ],
    "loads_stay_within_weights": [
        BadLog("demo", 2, "6 augment ab", "edge b–c has load 6, but weight 4")
    ],
    "no_size_is_missing": [
        BadLog(
            "demo",
            6,
            "14 stop",
            "it ends at size 2, but its barrier does not rule out size 3",
        )
    ],
    # The survey of all pairs
    "gaps_bound_a_weight": [
        NearOnly(
            LINE,
            "ab cd",
            "the weight of a–b is not that of its gaps",
            slip=slips.weigh_by_another_rule,
        ),
        NearOnly(
            LINE,
            "ab cd",
            "the boxes round a–b rule out its weight",
            slip=slips.let_a_length_fall,
        ),
        NearOnly(
            LINE,
            "ab cd",
            "the weight of a–b does not fit the sketch",
            slip=slips.sketch_too_large,
        ),
    ],
    "no_pair_is_overpriced": [
        NearOnly(LINE, "bc ad", "the pair a–b has price 6, but weight 4"),
        NearOnly(
            CROWDS, "ab bc ac de ef df af", "the pair a–d has price 24, but weight 20"
        ),
    ],
    "barrier_blocks_all_pairs": [
        NearOnly(CROWDS, "ab bc ac de ef df", "its barrier does not rule out size 3"),
    ],
    # The survey of a curve
    "no_load_exceeds_its_ceiling": [
        NearOnly(
            LINE,
            "ab bc cd",
            "the pair b–c was above its ceiling",
            True,
            slips.lower_the_ceilings,
        ),
    ],
    "log_holds_below_the_ceilings": [
        NearOnly(
            LINE,
            "ab cd",
            "at event 2 (augment, γ = 4): edge b–c has load 4, but weight 2",
            True,
        ),
        NearOnly(
            CROWDS,
            "ab bc ac de ef df af",
            "at event 7 (augment, γ = 24): edge c–d has load 24, but weight 16",
            True,
        ),
    ],
    # The reduction of fixed pairs
    "fixed_pairs_are_respected": [
        BadLift("bc", "the forced pair a–b is missing", total=9),
        BadLift("ab ad", "the pair a–d is forbidden"),
    ],
    # The reduction of capacities
    "sizes_differ_by_the_gadgets": [
        BadLift("ab ac", "there are 2 pairs, and not 3", size=3)
    ],
    "every_gate_is_covered": [
        BadLift("ab", "it takes only one end of a pair, or is too small", idle_gates=1)
    ],
    "capacities_are_respected": [
        BadLift("ab bc", "node b has too many partners", total=10),
        BadLift("ab cd", "the pair c–d is not an edge"),
        BadLift("ab ab", "the pair a–b is taken twice"),
    ],
    # The reduction of unmatched costs
    "totals_differ_by_a_constant": [
        BadLift("ab ac", "the pairs cost 8, and not 3", total=3)
    ],
}
