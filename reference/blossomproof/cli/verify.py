"""`blossomproof verify`: judging pairs, a certificate or a trace."""

import json
from contextlib import ExitStack, suppress
from typing import Any

import click

import blossomproof as bp

from ..wording import typed
from . import options, reading, rules
from .display import (
    as_read,
    by_whom,
    complain,
    note,
    note_skipped,
    progress,
    say,
    terms,
)
from .files import refuse_clashes, refuse_misnamed, whole_file
from .verdicts import json_fields, print_verdict, reported


@click.command(cls=options.Command)
@click.argument("file")
@click.argument("evidence", metavar="CERTIFICATE|TRACE|PAIRS")
@options.size(
    "Say how many pairs the answer must have: exactly K, perfect to pair every node, "
    "max for as many as possible, or any for whichever number gives the best total. "
    "The default is what a certificate or trace states, and max for a list of pairs."
)
@click.option(
    "--maximize/--minimize",
    "--maximise/--minimise",
    default=None,
    help="Say whether the answer must have the maximum or the minimum total weight. "
    "The default is what a certificate or trace states, and the minimum for a list of "
    "pairs.",
)
@click.option(
    "--certificate",
    metavar="OUT.json",
    help="If the answer is a list of pairs and is optimal, write a certificate that "
    "proves it to this file.",
)
@click.option(
    "--as-certified",
    is_flag=True,
    help="Read FILE with the flags and rules that the certificate records, and print "
    "them. Without this, only the flags that you give are used.",
)
@click.option(
    "--json",
    "as_json",
    is_flag=True,
    help="Print the verdict as JSON, whether the answer passes or fails.",
)
@options.checker("spec, so that the verdict does not rely on compiled code")
@rules.flags
@reading.flags
def verify(
    file: str,
    evidence: str,
    certificate: str | None,
    as_certified: bool,
    as_json: bool,
    checker: str | None,
    **flags: Any,
) -> None:
    r"""Check that a matching from any solver is optimal.

    FILE is the graph or table. The second file is the answer to check: a list of pairs,
    a certificate from solve, curve or your own solver, or a trace of a run. If pairs
    are not optimal, you are shown how to improve them. The exit status is 0 if the
    answer passes, and 1 if it fails. For example:

        printf 'Ana,Bo,2\nBo,Cy,1\nCy,Di,4\n' > example.csv
        printf 'Ana,Bo\nCy,Di\n' > example-pairs.csv
        blossomproof verify example.csv example-pairs.csv
    """
    report: dict[str, Any] = {"verdict": "verified", "claims": [], "step": None}
    with reported(report, as_json), ExitStack() as stack:
        if file == evidence == "-":
            raise bp.InputError("only one of the two files can be standard input")
        for source in (file, evidence):
            refuse_clashes(source, certificate, "-" if as_json else None)
        refuse_misnamed(certificate, "--certificate writes", "JSON")
        asked = rules.asked(flags, certificate)
        answer = _as_certified(file, evidence, flags, asked) if as_certified else None
        graph = answer.graph if answer else _graph(file, evidence, flags)
        reading.tell(graph, says_summary=True)
        if answer:
            report["flags"] = words = graph.reading.flags
            question = f"The question, as certified: {typed(words) or 'no flags'}"
            if answer.rules:
                report["rules"] = answer.rules
                question += (
                    f", with the rules {json.dumps(answer.rules, ensure_ascii=False)}"
                )
            (complain if as_json else say)(question)
        doubts = report["doubts"] = graph.doubts
        report |= {"terms": graph.terms} if graph.terms else {}
        proof = certificate and stack.enter_context(whole_file(certificate))
        answer = answer or bp.Evidence(
            graph, evidence, encoding=flags["encoding"], guess=not flags["no_guess"]
        )
        report["evidence"] = answer.kind
        if proof and answer.kind != "pairs":
            raise bp.InputError(
                f"--certificate writes a proof for a list of pairs, but {evidence} is "
                "a proof already"
            )
        verdict = _judged(answer, asked, flags["strict"], checker or "spec", doubts)
        if proof and verdict.certificate:
            proof.write(verdict.certificate.to_json())
        report |= json_fields(verdict)
    proved = verdict.objective
    has_goal = "size" in asked or ("unmatched_cost" in asked and not proved.has_costs)
    is_own = not has_goal and answer.kind != "pairs"
    if (is_own and proved.size != "max") or (
        "maximize" not in asked and proved.maximize
    ):
        note(
            f"the {answer.kind} chose its own objective; --size, --maximize and "
            "--minimize say what it must prove"
        )
    if as_json or certificate == "-":
        note(f"verified the {proved}")
        note_skipped(verdict.skipped)
    else:
        print_verdict(verdict, has_goal, by_whom(verdict.checker) + as_read(doubts))
        say(*terms(graph))


def _graph(file: str, evidence: str, flags: dict[str, Any]) -> bp.Graph:
    """If FILE cannot be read as asked, the proof may know how it can."""
    try:
        return reading.graph_from(file, flags)
    except bp.InputError:
        with suppress(bp.InputError):
            if "-" not in (file, evidence):
                limits = reading.limits_in(flags)
                made = bp.Evidence.as_certified(file, evidence, limits=limits)
                words = typed(made.graph.reading.flags) or "no flags"
                note(f"the {made.kind} was made with {words}; try --as-certified")
        raise


def _as_certified(
    file: str, evidence: str, flags: dict[str, Any], asked: dict[str, Any]
) -> bp.Evidence:
    ruling = asked.keys() - {"size", "maximize", "unmatched_cost"}
    for name in (*reading.stated(flags), *sorted(ruling)):
        flag = name.replace("_", "-")
        raise bp.InputError(
            f"--as-certified takes the flags from the proof, so drop --{flag}"
        )
    return bp.Evidence.as_certified(file, evidence, limits=reading.limits_in(flags))


def _judged(
    answer: bp.Evidence,
    asked: dict[str, Any],
    strict: bool,
    checker: str,
    doubts: list[str],
) -> bp.Verdict:
    """What there is to say about the file is said, whatever the verdict."""
    advice, said = [], list[str]()
    try:
        with progress() as advance, rules.warned(strict) as said:
            return answer.judge(
                **asked, strict=strict, progress=advance, checker=checker
            )
    except bp.Violation:
        if answer.objective:
            hint = "; --size and --maximize choose another" * (not asked)
            advice.append(f"the objective is the {answer.objective}{hint}")
        raise
    finally:
        where = "in the pairs, " * (answer.kind == "pairs")
        note(*(where + text for text in answer.notes), *advice)
        unsaid = [doubt for doubt in answer.doubts if doubt not in said]
        complain(*(f"Warning: {doubt}" for doubt in unsaid if not strict))
        doubts += said + unsaid
