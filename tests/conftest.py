"""Hypothesis profiles, the public data files, and the closing table of evidence."""

import pytest
from hypothesis import HealthCheck, settings

from blossomspec import CLAIMS
from tests.proofs.corpus import EXERCISED
from tests.public import DATA

_COMMON = {
    "deadline": None,
    "database": None,
    "suppress_health_check": list(HealthCheck),
}
settings.register_profile("quick", max_examples=100, derandomize=True, **_COMMON)
settings.register_profile("long", max_examples=2000, derandomize=True, **_COMMON)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def data():
    if not (DATA / "expected.csv").exists():
        pytest.skip(
            "the public test files are absent; BLOSSOMPROOF_DATA names their folder"
        )
    return DATA


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_terminal_summary(terminalreporter):
    result = yield
    if EXERCISED:
        write = terminalreporter.write_line
        terminalreporter.section("states on which each proof step had a case to check")
        for claim in CLAIMS.values():
            write(f"{claim.name} [{', '.join(claim.evidence)}]")
            for step in claim.proof:
                count = EXERCISED.get(step)
                write(
                    f"  {'not run' if count is None else f'{count.total():,}':>9}  "
                    f"{step.title}"
                )
        write("These counts are evidence from instances. Each claim's page says how")
        write("far the tests also prove it for all weights.")
    return result
