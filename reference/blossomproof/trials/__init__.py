"""Stress tests for anyone's solver: hard graphs, guarded calls, and shrinking."""
