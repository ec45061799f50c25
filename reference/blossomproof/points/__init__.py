"""Solving on points: near pairs at first, then those that the duals ask for."""
