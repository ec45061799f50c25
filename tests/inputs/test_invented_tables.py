"""Seeded tables of known meaning: against the release, and with each offered flag."""

import io
import os
import pickle
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from tests.inputs import outcomes as script
from tests.inputs.invented import cases, is_as_meant
from tests.inputs.outcomes import outcomes
from tests.inputs.reading import keywords, offers, with_flags

RELEASE = "75c8fd0"
CASES = list(cases(int(os.environ.get("BLOSSOMPROOF_TABLES", 1500))))
TABLES = [(case.data, case.flags) for case in CASES]


@pytest.fixture(scope="module")
def found():
    return list(outcomes(TABLES))


@pytest.fixture
def released(tmp_path):
    checkout = os.environ.get("BLOSSOMPROOF_CHECKOUT", Path(__file__).parents[2])
    command = ["git", "-C", checkout, "archive", RELEASE, "spec", "reference"]
    try:
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"git or the released commit {RELEASE} is absent")
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extraction_filter = getattr(tarfile, "data_filter", None)
        tar.extractall(tmp_path)
    folders = [tmp_path / "spec", tmp_path / "reference", *sys.path]
    answer = subprocess.check_output(  # -S keeps an editable install out of the way
        [sys.executable, "-S", script.__file__],
        input=pickle.dumps(TABLES),
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, folders))},
    )
    module, results = pickle.loads(answer)
    assert Path(module).is_relative_to(tmp_path)
    return results


def is_right(outcome, case):
    return not isinstance(outcome, str) and is_as_meant(*outcome[:2], case)


def test_what_the_release_reads_rightly_gives_the_same_graph(found, released):
    compared = 0
    for case, now, then in zip(CASES, found, released, strict=True):
        if is_right(then, case):
            assert now[:2] == then[:2], case  # in one order, so that ties fall alike
            compared += 1
    assert compared > len(CASES) / 2


def test_a_plain_table_is_right_and_gets_no_warning(found):
    plain = [pair for pair in zip(found, CASES, strict=True) if pair[1].is_plain]
    for outcome, case in plain:
        assert is_right(outcome, case) and outcome[2] == [], case
    assert len(plain) > len(CASES) / 10


def messages(outcome):
    return [outcome] if isinstance(outcome, str) else outcome[2]


def test_each_offered_flag_settles_its_question(found):
    tried = 0
    for (data, flags), outcome in zip(TABLES, found, strict=True):
        for message in messages(outcome) if isinstance(data, bytes) else ():
            for offer in offers(message):
                (after,) = outcomes([(data, with_flags(flags, keywords(offer)))])
                assert message not in messages(after), (data, offer)
                # It gives a graph, or a further question that has a flag.
                assert not isinstance(after, str) or offers(after), (data, offer, after)
                tried += 1
    assert tried > len(CASES) / 10
