"""Seeded tables of known meaning: against the releases, and with each offered flag."""

from pathlib import Path

import pytest

from tests.inputs.invented import cases, is_as_meant
from tests.inputs.outcomes import digest, outcomes
from tests.inputs.reading import keywords, offers, with_flags

pytestmark = pytest.mark.slow
CASES = list(cases(1500))
TABLES = [(case.data, case.flags) for case in CASES]


@pytest.fixture(scope="module")
def found():
    return list(outcomes(TABLES))


def is_right(outcome, case):
    return not isinstance(outcome, str) and is_as_meant(*outcome[:2], case)


def test_what_a_release_read_rightly_gives_the_same_graph(found):
    lines = Path(__file__).with_name("released_graphs.txt").read_text().splitlines()
    digests = " ".join(x for x in lines if not x.startswith("#")).split()
    for case, now, then in zip(CASES, found, digests, strict=True):
        if then != "-":
            assert is_right(now, case) and digest(*now[:2]) == then, case
    assert digests.count("-") < len(CASES) / 2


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
