"""Clocks and memory gauges."""

import gc
import subprocess
import sys
import time

REPEATS, ENOUGH = 5, 4.0  # at most so many runs, or until so many seconds are spent

# A small parent, so that the child's peak does not start from this process's.
_GAUGE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, capture_output=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
unit = 2**20 if sys.platform == "darwin" else 2**10
print(time.perf_counter() - start, peak / unit)
"""


def timed(call):
    """The call's result, and the least seconds that it took."""
    times = []
    while len(times) < REPEATS and (
        sum(times) < ENOUGH or (len(times) < 2 and times[0] < 10)
    ):
        result = None
        result, seconds = _once(call)
        times.append(seconds)
    return result, min(times)


def in_turns(*calls):
    """The least seconds of each call. They take turns, and so share the noise."""
    rounds = []
    while len(rounds) < 2 or (len(rounds) < REPEATS and sum(map(sum, rounds)) < 30):
        rounds.append([_once(call)[1] for call in calls])
    return list(map(min, zip(*rounds, strict=True)))


def _once(call):
    gc.collect()
    start = time.perf_counter()
    result = call()
    return result, time.perf_counter() - start


def fresh_process(*arguments):
    """The seconds and peak megabytes of a new Python process."""
    command = [sys.executable, "-c", _GAUGE, sys.executable, *map(str, arguments)]
    seconds, megabytes = map(float, subprocess.check_output(command).split())
    return seconds, megabytes
