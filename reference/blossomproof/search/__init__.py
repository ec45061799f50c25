"""Finding the pairs of points that a run needs, with none of the verifiers' code."""
