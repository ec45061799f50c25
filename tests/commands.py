"""Running the command line in this process."""

from click.testing import CliRunner

from blossomproof.cli import program


def run(arguments, status=0, input=None):
    result = CliRunner().invoke(program, arguments, input, catch_exceptions=False)
    assert status in (result.exit_code, None), result.output
    return result
