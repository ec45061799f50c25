import pytest


@pytest.fixture
def small_cells(monkeypatch):
    """Then a few dozen points take every path that many thousands do."""
    monkeypatch.setattr("blossomspec.verifiers.surveys.cells.LEAF", 3)
    monkeypatch.setattr("blossomproof.search.search.LEAF", 4)
    monkeypatch.setattr("blossomspec.verifiers.surveys.stretches.PER_POINT", 1)
    monkeypatch.setattr("blossomproof.asking.reduction.FEW_PAIRS", 2)
    monkeypatch.setattr("blossomproof.search.near.AT_FIRST", 1)
    monkeypatch.setattr("blossomproof.search.near.LATER", 1)
