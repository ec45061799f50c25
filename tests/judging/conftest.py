"""A folder of its own for each test, and the command line to run in it."""

import pytest
from click.testing import CliRunner

from blossomproof.cli import program


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(arguments, status=0, input=None):
        result = CliRunner().invoke(program, arguments, input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run
