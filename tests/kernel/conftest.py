"""The tests in this folder need the C++ kernel. CI also runs them under sanitizers."""

import pytest

import blossomproof as bp
from blossomproof.engines import compiled
from tests.tools import missing


@pytest.fixture(scope="session", autouse=True)
def kernel():
    if "compiled" not in bp.ENGINES:
        missing("the compiled engine is not installed; it needs a C++ compiler")


@pytest.fixture
def impatient(monkeypatch):
    """Every run that may leap does so after its first event."""
    monkeypatch.setattr(compiled, "PATIENCE", 0)
