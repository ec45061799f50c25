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
        result, seconds = once(call)
        times.append(seconds)
    return result, min(times)


def best_of(*gauges):
    """The least seconds that each gives. They take turns, and so share the noise."""
    rounds = []
    while len(rounds) < 2 or (len(rounds) < REPEATS and sum(map(sum, rounds)) < 45):
        rounds.append([gauge() for gauge in gauges])
    return list(map(min, zip(*rounds, strict=True)))


def in_turns(*calls):
    return best_of(*(lambda call=call: once(call)[1] for call in calls))


def once(call):
    gc.collect()
    start = time.perf_counter()
    result = call()
    return result, time.perf_counter() - start


def peak_of(script):
    """In megabytes, with the making of the input."""
    return round(fresh_process("-c", f"import blossomproof as bp; {script}")[1])


def fresh_process(*arguments):
    """The seconds and peak megabytes of a new Python process."""
    command = [sys.executable, "-c", _GAUGE, sys.executable, *map(str, arguments)]
    seconds, megabytes = map(float, subprocess.check_output(command).split())
    return seconds, megabytes
