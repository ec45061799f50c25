"""A compiled run shares the process: threads, Ctrl-C, progress and memory."""

import _thread
import os
import pickle
import signal
import subprocess
import sys
import threading
from array import array
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial

import pytest

import blossomproof as bp
from blossomproof.bulk import columns
from tests.benchmarks import families
from tests.public import ROOT

N = 10_000


@cache
def slow():
    return bp.Graph(families.heavy(N))


def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_run():
    told, has_begun = [], threading.Event()
    other = threading.Thread(
        target=lambda: has_begun.wait() and _thread.interrupt_main()
    )
    interval, graph = sys.getswitchinterval(), slow()
    # A shell starts its background jobs with Ctrl-C ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    other.start()
    sys.setswitchinterval(1000)  # Now only the kernel can hand over the GIL.
    try:
        with pytest.raises(KeyboardInterrupt):
            bp.curve(graph, progress=lambda k, _: (told.append(k), has_begun.set()))
    finally:
        sys.setswitchinterval(interval)
        has_begun.set()
        other.join()
        signal.signal(signal.SIGINT, handler)
    assert told[-1] < N // 2


def test_two_threads_share_a_graph():
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(bp.solve, [slow(), slow()])
    assert first == second == bp.solve(slow())


@pytest.mark.parametrize("call", [bp.solve, partial(bp.curve, certify=False)])
def test_progress_rises_in_several_reports(call):
    told = []
    call(slow(), progress=lambda *report: told.append(report))
    assert told == sorted(told)
    assert len(set(told)) > 1
    assert told[-1] == (N // 2, N // 2)


def test_a_curve_s_pair_is_reported_once_the_slower_checker_has_proved_it():
    told, edges = [], families.sparse(2000)
    bp.curve(edges, checker="spec", progress=lambda pairs, _: told.append(pairs))
    assert list(dict.fromkeys(told)) == list(range(1001))


LEFT_RUNNING = """
import threading
import blossomproof as bp
from tests.benchmarks.families import heavy

graph, has_begun = bp.Graph(heavy(20_000)), threading.Event()
flags = {"certify": False, "progress": lambda *_: has_begun.set()}
threading.Thread(target=bp.curve, args=[graph], kwargs=flags, daemon=True).start()
has_begun.wait()
"""


def test_python_may_exit_while_a_daemon_thread_is_in_the_kernel():
    assert subprocess.call([sys.executable, "-c", LEFT_RUNNING], cwd=ROOT) == 0


UNPICKLING = """
import pickle, sys
sys.modules["blossomproof._kernel"] = None
import blossomproof as bp

graph, curve = pickle.load(sys.stdin.buffer)
print(bp.solve(graph, maximize=True).weight, curve.matching(1).weight)
"""


def test_a_pickle_works_where_there_is_no_kernel():
    graph = bp.Graph([(0, 1, 10**25), (1, 2, 3)])
    data = pickle.dumps((graph, bp.curve(graph, engine="compiled", certify=False)))
    output = subprocess.check_output([sys.executable, "-c", UNPICKLING], input=data)
    assert list(map(int, output.split())) == [10**25, 3]


SHORT_OF_MEMORY = """
import resource
import blossomproof as bp
from tests.benchmarks.families import sparse

graph = bp.Graph(sparse(20_000))
graph._instance(False)
with open("/proc/self/statm") as status:
    used = int(status.read().split()[0]) * resource.getpagesize()
free = resource.getrlimit(resource.RLIMIT_AS)
for megabytes in range(1, 16, 2):
    resource.setrlimit(resource.RLIMIT_AS, (used + megabytes * 2**20, free[1]))
    try:
        bp.solve(graph)
    except MemoryError as error:
        print(error)
    resource.setrlimit(resource.RLIMIT_AS, free)
print(len(bp.solve(graph)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it limits memory as Linux does")
@pytest.mark.skipif(
    "asan" in os.environ.get("LD_PRELOAD", ""),
    reason="the address sanitizer cannot run under a limit on memory",
)
def test_a_failed_allocation_is_a_memory_error_and_the_next_call_works():
    command = [sys.executable, "-c", SHORT_OF_MEMORY]
    *errors, last = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    assert any("bad_alloc" in error for error in errors)
    assert last == "10000"


@pytest.mark.parametrize(
    ("tails", "heads", "costs"),
    [([0], [2], [1]), ([-1], [1], [1]), ([0], [], [1]), ([0], [1], [1, 2, 3])],
)
def test_the_kernel_refuses_columns_that_are_no_graph(tails, heads, costs):
    with pytest.raises(ValueError, match=r"edge|graph"):
        columns.kernel.start(
            2, array("i", tails), array("i", heads), array("q", costs), False, 0, False
        )
