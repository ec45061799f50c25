"""The two tiers, Hypothesis profiles, the public data, and the table of evidence."""

import gc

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

gc.set_threshold(50_000)  # or much of the time goes into rescanning the cached runs

_FROM_WORKERS = {}  # under pytest-xdist, the counts are made in other processes


def pytest_addoption(parser):
    parser.addoption(
        "--slow",
        action="store_true",
        help="also run the slow tier: long z3 runs, browsers and large sweeps",
    )
    parser.addoption(
        "--claim",
        choices=CLAIMS,
        metavar="ID",
        help="replay the proof of this claim, and nothing else",
    )


def pytest_collection_modifyitems(config, items):
    def is_wanted(item):
        if id := config.getoption("--claim"):
            return any(mark.args == (id,) for mark in item.iter_markers("replays"))
        is_slow = item.get_closest_marker("slow") or "browser" in item.fixturenames
        return config.getoption("--slow") or not is_slow

    config.hook.pytest_deselected(items=[x for x in items if not is_wanted(x)])
    items[:] = filter(is_wanted, items)


@pytest.fixture(scope="session")
def data():
    if not (DATA / "expected.csv").exists():
        pytest.skip(
            "the public test files are absent; BLOSSOMPROOF_DATA names their folder"
        )
    return DATA


def _counts():
    return {step.name: count.total() for step, count in EXERCISED.items()}


def pytest_sessionfinish(session):
    if hasattr(session.config, "workeroutput"):
        session.config.workeroutput["counts"] = _counts()


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    _FROM_WORKERS.update(getattr(node, "workeroutput", {}).get("counts", {}))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_terminal_summary(terminalreporter):
    result = yield
    only = terminalreporter.config.getoption("--claim")
    reports = terminalreporter.stats.get("passed", [])
    if proved := [x for r in reports for key, x in r.user_properties if key == "lean"]:
        terminalreporter.section("proved in Lean, with the axioms that each rests on")
        for line in proved:
            terminalreporter.write_line(line)
    if counts := _counts() | _FROM_WORKERS:
        write = terminalreporter.write_line
        terminalreporter.section("states on which each proof step had a case to check")
        for claim in [CLAIMS[only]] if only else CLAIMS.values():
            write(f"{claim.name} [{', '.join(claim.evidence)}]")
            for step in claim.proof:
                count = f"{counts[step.name]:,}" if step.name in counts else "not run"
                write(f"  {count:>9}  {step.title}")
        write("These counts are evidence from instances. Each claim's page says how")
        write("far it is also proved: for all graphs, or for all weights.")
    if not only and not terminalreporter.config.getoption("--slow"):
        terminalreporter.write_line("The slow tier was skipped. To run it, add --slow.")
    return result
