import pytest

import blossomspec.points.pairs
import blossomspec.points.stretches


@pytest.fixture
def small_cells(monkeypatch):
    """Then a few dozen points take every path that many thousands do."""
    monkeypatch.setattr(blossomspec.points.pairs, "LEAF", 3)
    monkeypatch.setattr(blossomspec.points.stretches, "PER_POINT", 1)
    monkeypatch.setattr("blossomproof.graph.FEW_EDGES", 2)
    monkeypatch.setattr("blossomproof.points.near.AT_FIRST", 1)
    monkeypatch.setattr("blossomproof.points.near.LATER", 1)
