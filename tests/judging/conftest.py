"""A folder of its own for each test, and the command line to run in it."""

import pytest

from tests import commands


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return commands.run
