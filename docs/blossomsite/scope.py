"""How far each claim is proved for all weights. The tests prove what this lists."""

ANY_SHAPE = 6  # above this many nodes, only shapes that meet Proposition 3 (i)
ANY_EDGES = 5  # above this, an augmentation is taken to give a matching
ANY_GRAPH = 4  # above this, a run stops only on the complete graph

# Claims about one state, and the largest number of nodes.
IN_A_STATE = {"weak-duality": 6, "theorem-7": 10, "theorem-7-alternative": 10}

# Claims whose proofs go by the kind of step.
OVER_A_STEP = {
    "weight-shift": 6,
    "matching": 5,
    "laminar-family": 6,
    "dual-feasibility": 6,
    "complementary-slackness": 6,
    "tight-blossoms": 6,
    "tutte-berge": 6,
    "proposition-1": 6,
    "proposition-3-i": 6,
    "proposition-3-ii": 6,
    "proposition-3-iii": 6,
    "proposition-3-iv": 6,
    "corollary-4": 6,
    "corollary-6": 6,
    "best-of-any-size": 5,
    "clock": 6,
    "marginal-weight": 6,
}

# Claims that speak of a whole run, or ask something of the solver.
ON_THE_SOLVER = ("legal-steps", "condition-2", "theorem-7", "convexity")
SOLVER_GRAPHS = "K₄ with positive weights, and K₃ with any"
