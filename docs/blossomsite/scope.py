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
    "least-duals": 6,
}

# Claims that speak of a whole run, or ask something of the solver.
ON_THE_SOLVER = ("legal-steps", "condition-2", "theorem-7", "convexity")
SOLVER_GRAPHS = "$K_3$ for all weights, and on $K_4$ for all positive ones"


def how_far(id: str) -> list[str]:
    """What a machine has proved of the claim's checks, in Markdown."""
    found = []
    if n := IN_A_STATE.get(id):
        shapes = r"every shape $(\Omega, \widetilde{M})$"
        if n > ANY_SHAPE:
            shapes += " that meets Proposition 3 (i)"
        found.append(
            f"**Proved for all $w$ and π, up to {n} nodes:** on the complete graph, "
            f"for {shapes}, these checks pass wherever those of its premises do."
        )
    if n := OVER_A_STEP.get(id):
        text = (
            f"**Proved for all $w$ and π, up to {n} nodes:** on the complete graph, "
            r"from every shape $(\Omega, \widetilde{M})$, and for each step that "
            "changes only what its kind may change, these checks pass wherever those "
            "of its premises do. A stop is also covered on all other graphs of up to "
            f"{ANY_GRAPH} nodes."
        )
        if n > ANY_EDGES:
            text += f" On {n} nodes, an augmentation is taken to give a matching."
        found.append(text)
    if id in ON_THE_SOLVER:
        found.append(
            "**Proved of the reference solver:** its run to the largest size passes "
            "these checks on "
            f"{SOLVER_GRAPHS}."
        )
    return found
