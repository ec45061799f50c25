"""Solvers that crash, hang, babble or leave children, as functions and as commands."""

import ctypes
import faulthandler
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from pathlib import Path
from random import Random

import pytest

import blossomproof as bp
from blossomproof.trials import trial
from blossomproof.trials.families import uniform
from tests.judging.stressing import fault, ours, stress

pytestmark = pytest.mark.slow  # They start processes, and wait out hangs.

posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals and a shell")
linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs /proc")

# Right for the default objective, and quick to start. A test adds its own misdeed.
SCRIPT = """\
import os, sys, time
(n, m), *edges = [tuple(map(int, line.split())) for line in sys.stdin]
found = [(0, 0, frozenset(), ())]
for u, v, w in edges:
    found += [(k - 1, t + w, S | {u, v}, (*M, (u, v))) for k, t, S, M in found
              if u not in S and v not in S]
%s
for u, v in min(found, key=lambda x: x[:2])[3]:
    print(u, v)
"""


def command(run, misdeed, flags="", status=1):
    Path("solver.py").write_text(SCRIPT % misdeed)
    flags = f"stress --graphs 8 --nodes 8 {flags} --".split()
    return run([*flags, sys.executable, "-S", "solver.py"], status)


def with_3_edges(misdeed):
    def solver(n, edges):
        return misdeed() if len(edges) >= 3 else ours(n, edges, maximize=True)

    return solver


def spin():
    while True:
        try:  # noqa: SIM105
            sum(range(100))
        except Exception:
            pass


def test_an_exception_is_a_crash_with_its_cause():
    found = fault(with_3_edges(lambda: {}["mate"]))
    assert len(found.edges) == 3 and isinstance(found.__cause__, KeyError)
    assert "crashed" in str(found) and "KeyError: 'mate'" in str(found)
    assert "SystemExit" in str(fault(with_3_edges(sys.exit)))


@pytest.mark.parametrize("hang", [spin, lambda: time.sleep(1e6)], ids=["spin", "sleep"])
@posix
def test_a_function_that_hangs_is_stopped(hang):
    before = signal.getsignal(signal.SIGALRM)
    found = fault(with_3_edges(hang), timeout=0.3, weights=(1, 1))
    assert "hung" in str(found) and len(found.edges) == 3
    assert signal.getsignal(signal.SIGALRM) == before


def test_a_function_that_hangs_is_stopped_in_another_thread():
    with ThreadPoolExecutor() as pool:
        job = pool.submit(fault, with_3_edges(spin), timeout=0.3, weights=(1, 1))
        assert "hung" in str(job.result())


def test_an_endless_or_unreadable_result():
    assert "listed twice" in str(fault(lambda n, edges: repeat(edges[0][:2])))
    assert "no readable answer" in str(fault(with_3_edges(lambda: None)))
    with pytest.raises(bp.InputError, match=r"(?s)not float.*solver\(n, edges\)"):
        stress(lambda n, edges: [0.5] * n)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("isolate", [False, pytest.param(True, marks=posix)])
@pytest.mark.parametrize(
    "form",
    [
        lambda best: dict(best.pairs).items(),
        lambda best: best.certificate,
        lambda best: best.certificate.to_dict(),
    ],
)
def test_a_right_answer_passes_in_any_form(form, isolate):
    def solver(n, edges):
        return form(ours(n, edges, maximize=True))

    assert stress(solver, graphs=8, isolate=isolate).graphs == 8


def test_shrinking_keeps_a_wrong_answer_from_turning_into_a_crash():
    def solver(n, edges):
        return ours(n, edges, maximize=True) if n < 7 else [edges[0][:2]]

    assert "wrong answer" in str(fault(solver))


def test_a_solver_for_another_objective_is_told_so():
    found = fault(lambda *x: ours(*x, maximize=True), maximize=False)
    assert "would be right for the greatest total weight" in str(found)
    assert "would be right" not in str(fault(lambda n, edges: [edges[0][:2]] * 2))


def test_a_pass_that_means_nothing_says_so():
    report = stress(lambda n, edges: [], "any", False, 8, weights=(1, 9))
    assert "a solver that does nothing passes" in str(report)


def test_ctrl_c_keeps_a_fault_that_was_found():
    for patience in (1, 2, 3, 4):
        calls = iter(range(10**9))

        def solver(n, edges, calls=calls, patience=patience):
            if next(calls) == patience:
                raise KeyboardInterrupt
            return []

        assert fault(solver, weights=(1, 1)).n == 2


def test_a_solver_may_spoil_its_list_of_edges():
    def solver(n, edges):
        pairs = ours(n, edges, maximize=True)
        edges.clear()
        return pairs

    assert stress(solver, graphs=8).graphs == 8


def test_a_fault_that_does_not_come_back_is_called_that():
    calls = iter(range(10**9))

    def solver(n, edges):
        return [] if next(calls) == 1 else ours(n, edges, maximize=True)

    assert "is intermittent" in str(fault(solver))


def test_shrinking_that_is_cut_short_still_gives_the_fault(monkeypatch):
    monkeypatch.setattr(trial, "LEAST_SHRINKING", -1)
    with pytest.raises(bp.Violation, match="cut short"):
        bp.stress(lambda n, edges: [], seconds=1e-9)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize(
    ("misdeed", "message"),
    [
        (lambda: (faulthandler.disable(), os.abort()), "SIGABRT"),
        (lambda: ctypes.PyDLL(None).sleep(1000), "hung"),
        (lambda: os._exit(0), "ended its process"),
        (lambda: 1 // 0, "ZeroDivisionError"),
        (list, "too few"),
    ],
)
@posix
def test_isolation_survives_compiled_code(misdeed, message):
    found = fault(with_3_edges(misdeed), isolate=True, timeout=1, weights=(1, 1))
    assert message in str(found) and len(found.edges) == 3


def test_a_right_command_passes_and_saves_nothing(run):
    result = command(run, "print('chatter', file=sys.stderr)", "-o saved.txt", 0)
    assert result.stdout.startswith("No fault found in 8 graphs")
    assert os.listdir() == ["solver.py"]


@pytest.mark.parametrize(
    ("misdeed", "message"),
    [
        ("found = found[:2]", "wrong answer"),
        (
            "sys.exit('boom \\x1b[2J')",
            "status 1. Its standard error ends:\n    boom \\x1b",
        ),
        pytest.param("os.abort()", "killed by SIGABRT", marks=posix),
        ("time.sleep(1000)", "no answer within 1 s"),
        ("print('total', 7)", "line 1 is not two nodes: 'total 7'"),
        ("[print('x' * 10**6) for _ in iter(int, 1)]", "more than 32 MB"),
    ],
    ids=["wrong", "exit", "signal", "hang", "babble", "flood"],
)
def test_a_command_s_fault_is_shrunk_and_saved(run, misdeed, message):
    flags = f"--weights 1:1 --timeout {1 if 'sleep' in misdeed else 30}"
    result = command(run, f"if m >= 2: {misdeed}", flags)
    assert message in result.stderr and not result.stdout
    assert len(list(bp.read("failing.txt").edges)) == 2


@pytest.mark.parametrize(
    ("script", "status"),
    [
        ("solver | while read line; do echo $line > /dev/stdout; done", 0),
        ("exec > >(sleep 0.02; cat); solver", 0),
        ("head -c 34000000 /dev/zero >&2; solver", 0),
        ("cat /dev/stdin > /dev/null; exit 3", 1),
    ],
)
@linux
def test_a_wrapper_may_treat_its_streams_as_pipes(run, script, status):
    Path("solver.py").write_text(SCRIPT % "")
    script = script.replace("solver", f"'{sys.executable}' -S solver.py")
    run(["stress", "--graphs", "2", "--", "bash", "-c", script], status)


def test_an_earlier_failing_graph_is_kept(run):
    Path("failing.txt").write_text("mine")
    assert "failing-2.txt" in command(run, "exit()").stderr
    assert Path("failing.txt").read_text() == "mine"
    assert command(run, "exit()", "-o -").stdout == Path("failing-2.txt").read_text()
    for path, message in (
        ("no/such.txt", "cannot write"),
        ("solver.py", "named twice"),
    ):
        assert message in command(run, "", f"-o {path}", 2).stderr


@pytest.mark.filterwarnings("ignore:0 is read as a weight")
def test_any_saved_graph_reads_back(tmp_path):
    rng = Random(0)
    for _ in range(1500):
        n = rng.randint(2, 5)
        problem = uniform(rng, n, rng.randint(0, 6), 4).shuffled(rng)
        problem = problem.weighted(w - rng.randrange(2) for w in problem.weights)
        (path := tmp_path / "failing.txt").write_text(problem.text())
        graph = bp.read(path)
        assert graph.nodes == list(map(str, range(n))), problem
        assert list(graph.edges) == [(str(u), str(v), w) for u, v, w in problem.edges]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["./absent"], "cannot start ./absent"),
        (["echo 0 1; touch made"], "There is no shell"),
        (["notes.txt"], "write ./notes.txt"),
        pytest.param(["./notes.txt"], "Permission denied", marks=posix),
        pytest.param(["cat"], "line 2 is not two nodes", marks=posix),
        ([sys.executable, "absent.py"], "before it read its input"),
        ([sys.executable, "-S", "-c", "print('hello')"], "not two nodes: 'hello'"),
        ([sys.executable, "-S", "-c", "print('{\"format\": 1')"], "not JSON"),
    ],
)
def test_a_command_that_speaks_no_protocol_is_shown_it(run, words, message):
    Path("notes.txt").touch()
    errors = run(["stress", "--", *words], 2).stderr
    assert message in errors and "\n           1 2 1\n" in errors
    assert os.listdir() == ["notes.txt"]


@pytest.mark.parametrize(
    ("words", "flags", "status"),
    [
        ("solve - --certificate -", "", 0),
        ("trace -", "", 0),
        ("curve - --certificate -", "--size 1", 0),
        ("trace -", "--maximize", 1),
    ],
)
def test_a_command_may_print_a_stored_format(run, words, flags, status):
    flags = f"stress --graphs 2 --timeout 30 --weights 1:2 {flags} --".split()
    result = run([*flags, sys.executable, "-m", "blossomproof", *words.split()], status)
    assert ("about the least" if status else "No fault found in 2") in result.output


def living(pids):
    def lives(pid):
        try:
            return (
                Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2][1] not in "ZX"
            )
        except OSError:
            return False

    deadline = time.monotonic() + 10  # a kill takes a moment to land
    while (found := list(filter(lives, pids))) and time.monotonic() < deadline:
        time.sleep(0.01)
    return found


CHILDREN = """\
for is_daemon in (False, True):
    if not (pid := os.fork()):
        is_daemon and os.setsid()
        time.sleep(60)
        os._exit(0)
    open("pids", "a").write(f"{pid} {os.getpid()} ")
time.sleep(0.01)
"""


@linux
def test_no_child_outlives_a_pass(run):
    command(run, CHILDREN, status=0)
    pids = Path("pids").read_text().split()
    assert len(pids) == 32 and not living(pids)


@linux
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143)])
def test_no_child_outlives_an_interruption(tmp_path, name, status):
    script = SCRIPT % f"{CHILDREN}open('ready', 'w'); time.sleep(60)"
    words = ["-m", "blossomproof", "stress", "--timeout", "60", "--"]
    with subprocess.Popen(
        [sys.executable, *words, sys.executable, "-c", script],
        cwd=tmp_path,
        # A test run in the background would pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not (tmp_path / "ready").exists() and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(getattr(signal, name))
    assert process.returncode == status
    assert not living((tmp_path / "pids").read_text().split())


def isolated(graphs):
    return stress(ours, maximize=False, graphs=graphs, isolate=True).graphs


@posix
def test_a_worker_of_a_pool_can_isolate_its_solver():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(isolated, [3]) == [3]


@pytest.mark.parametrize(("graphs", "seconds"), [(10**9, "0.01"), (1, "600")])
def test_it_warns_if_time_runs_out_before_the_graphs_do(run, graphs, seconds):
    # No pair is worth forming, so a solver that prints nothing is right.
    flags = f"--size any --weights 1:9 --graphs {graphs} --seconds {seconds}"
    result = run(f"stress {flags} -- true")
    assert ("time ran out after" in result.stderr) == (graphs > 1)
