"""What `verify` prints: a verdict in words for people, or in JSON for a CI job."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from blossomspec.exact import num
from blossomspec.stored.fields import pairs_json

from .. import InputError, Verdict, Violation
from ..wording import counted, readable
from .display import checks_table, curve_table, say


def print_verdict(verdict: Verdict, has_goal: bool, caveat: str) -> None:
    objective, weights = verdict.objective, verdict.weights
    found = (
        f"{counted(verdict.size, 'pair')} of total weight {readable(verdict.weight)}"
    )
    if weights:
        best = (
            objective.best
            if objective.has_costs
            else f"{objective.direction} total weight"
        )
        say(
            f"Verified{caveat}: the {best} for each size up to "
            f"{counted(len(weights) - 1, 'pair')}{objective.proviso}, and no matching "
            "is larger."
        )
        if has_goal:
            say(f"So the {objective}, is met by {found}.")
        say("")
        curve_table(weights)
        return
    if objective.has_costs and verdict.total is not None:
        found += f", or {readable(verdict.total)} with the unmatched costs"
    if verdict.steps:
        steps = counted(verdict.steps, "step")
        found = f"a finished run of {steps}, which ends with {found}"
    say(f"Verified{caveat}: {found}.", f"That is the {objective}.")
    if verdict.steps:
        checks_table(verdict.checks, verdict.skipped)


def json_fields(verdict: Verdict) -> dict[str, Any]:
    objective, cost = verdict.objective, verdict.objective.unmatched_cost
    fields: dict[str, Any] = {
        "objective": {
            "size": objective.size,
            "maximize": objective.maximize,
            "unmatched_cost": None if cost is None else num(cost),
        },
        "size": verdict.size,
        "weight": num(verdict.weight),
    }
    if verdict.checker != "spec":
        fields["checker"] = verdict.checker
    if objective.rules:
        fields["objective"]["rules"] = objective.rules
    if objective.has_costs and verdict.total is not None:
        fields["total"] = num(verdict.total)
    if verdict.weights:
        fields["weights"] = [x if x is None else num(x) for x in verdict.weights]
    if verdict.steps:
        fields |= {"checks": verdict.checks, "skipped": verdict.skipped}
    return fields


@contextmanager
def reported(report: dict[str, Any], as_json: bool) -> Iterator[None]:
    """A job that asked for JSON gets it, whatever the verdict."""

    def show() -> None:
        if as_json:
            say(json.dumps({k: x for k, x in report.items() if x or k != "doubts"}))

    try:
        yield
    except InputError as error:
        report |= {"verdict": "error", "message": str(error)}
        show()
        raise
    except Violation as violation:
        report |= {
            "verdict": "failed",
            "claims": [x.claim for x in violation.failures],
            "step": violation.step,
            "failures": list(map(vars, violation.failures)),
        }
        if (best := violation.better) is not None:
            report["better"] = {"weight": num(best.weight), "pairs": pairs_json(best)}
        if violation.gap is not None:
            report["gap"] = num(violation.gap)
        show()
        raise
    show()
