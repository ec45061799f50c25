"""The engines. None uses the spec's derivations to make its decisions."""
