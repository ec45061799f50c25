"""The two engines. Neither uses the spec's derivations to make its decisions."""
