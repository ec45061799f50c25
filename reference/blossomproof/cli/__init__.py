"""The command line. Each command has a module; this turns endings into statuses."""

import gc
import sys
from collections.abc import Sequence
from typing import Any

import click

from .. import ENGINES, InfeasibleError, InputError, Violation, __version__
from . import curve, demo, explain, show, solve, streams, stress, trace, verify
from .display import BAD_INPUT, FAILED, INFEASIBLE, INTERRUPTED, PIPE_CLOSED, complain
from .options import Described


class Program(Described, click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            super().invoke(ctx)
        except Violation as violation:
            complain(*(f"{x.message} [{x.claim}]" for x in violation.failures))
            ctx.exit(FAILED)
        except InputError as error:
            complain(f"Error: {error}")
            ctx.exit(BAD_INPUT)
        except InfeasibleError as error:
            is_size = error.best is not None and ctx.invoked_subcommand != "explain"
            complain(
                str(error),
                *[
                    "Use --size max to get the best matching of the largest possible "
                    "size."
                ]
                * is_size,
            )
            ctx.exit(INFEASIBLE)
        except KeyboardInterrupt:
            complain("Interrupted.")
            ctx.exit(INTERRUPTED)
        except MemoryError:
            complain("Error: this input needs more memory than there is.")
            ctx.exit(BAD_INPUT)
        except BrokenPipeError:  # click would end with status 1
            streams.abandon_output()
            ctx.exit(PIPE_CLOSED)


@click.group(
    "blossomproof",
    cls=Program,
    commands=[
        demo.demo,
        show.show,
        solve.solve,
        curve.curve,
        explain.explain,
        trace.trace,
        verify.verify,
        stress.stress,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 88},
    epilog="The exit status is 0 for success, 1 if a check fails or stress finds a "
    "fault, 2 for bad input or usage, and 3 if no matching has the size or obeys the "
    "rules that you asked for.",
)
@click.version_option(
    __version__,
    message=f"blossomproof %(version)s\nEngines: {', '.join(ENGINES)}"
    + " (compiled is not installed)" * ("compiled" not in ENGINES),
    help="Show the version and the installed engines, and exit.",
)
def program() -> None:
    r"""Find a minimum-weight or maximum-weight matching, and prove that it is optimal.

    The input is a graph, a table of costs, or a list of points or people, in a CSV,
    Excel or other file. To begin, write three possible pairs with their costs, and find
    the cheapest way to pair everyone:

        printf 'Ana,Bo,2\nBo,Cy,1\nCy,Di,4\n' > example.csv
        blossomproof solve example.csv

    With a file of your own, run "blossomproof show FILE" first to see how it is read.
    To learn the algorithm, run "blossomproof demo". Every command lists its flags with
    --help, as in "blossomproof solve --help".
    """


def main(arguments: Sequence[str] | None = None) -> None:
    streams.prepare()
    # One short job: collecting cycles, now or at exit, would only delay the result.
    gc.disable()
    try:
        try:
            program.main(arguments, "blossomproof")
        finally:
            sys.stdout.flush()
    except OSError as error:
        streams.abandon_output()
        if isinstance(error, BrokenPipeError):
            sys.exit(PIPE_CLOSED)
        complain(f"Error: cannot write the result: {error.strerror}")
        sys.exit(BAD_INPUT)
    finally:
        gc.freeze()
