"""Whole logs that just one condition refuses. Without it, each would be accepted."""

from itertools import combinations

from tests.named import instance
from tests.proofs.damage import log_of


def level(nodes):
    return " ".join(f"{u}{v}=0" for u, v in combinations(nodes, 2))


TRIANGLE = "ab=2 ac=2 bc=2"
SHRUNK = "0 start, 2 augment bc, 2 shrink abbcca"
ONE_PAIR = "0 start, 0 augment bc"
TWO_PAIRS = f"{ONE_PAIR}, 0 augment de"

# The edges, the log, and a part of the message.
_CASES = [
    ("ab=2", "0 start a, 2 augment ab, 2 stop", "must be a start"),
    ("ab=2", "2 augment ab, 2 stop", "must be a start"),
    ("ab=2", "0 start, 1 start, 2 augment ab, 2 stop", "starts a second time"),
    ("ab=2", "0 start, 2 augment ab, 2 stop, 2 stop", "already stopped"),
    ("ab=1 cd=2", "0 start, 2 augment cd, 1 augment ab, 1 stop", "γ falls"),
    # The augmentation takes γ to 4.
    ("ab=2", "0 start, 0 wait a, 2 augment ab, 3 stop", "γ falls"),
    ("ab=2", "0 start, 2 augment ab, 2 wait a, 2 stop", "{a} is matched"),
    ("ab=2", "0 start, 2 augment ab, 2 resume b, 2 stop", "{b} is matched"),
    ("ab=2 bc=9", "0 start, 2 augment ab, 2 rest c, 2 stop", "has no partner"),
    ("ab=2", "0 start, 2 augment ab, 2 grow a, 2 grow a, 2 stop", "is not at rest"),
    (TRIANGLE, f"{SHRUNK}, 2 shrink ab, 2 stop", "lies inside a maximal set"),
    ("ab=2", "0 start, 1 augment ab, 1 stop", "is not a tight edge"),
    (level("abcd"), f"{ONE_PAIR}, 0 augment abcdbc, 0 stop", "meet in one set"),
    ("ab=0 bc=0 bd=0", f"{ONE_PAIR}, 0 augment bc, 0 stop", "do not cover two"),
    (level("abcdef"), f"{TWO_PAIRS}, 0 augment abfd, 0 stop", "loses its partner"),
    # The right γ here is 4.
    ("ab=4", "0 start, 0 wait ab, 1 resume ab, 5 augment ab, 5 stop", "add up to 4"),
    (
        "ab=4 bc=9",
        "0 start, 0 wait a, 1 resume a, 1 wait b, 2 resume b, 2 wait c, 3 augment ab, "
        "4 stop",
        "add up to 4",
    ),
    # Here c is below one end, and then below both.
    ("ab=4 ac=1", "0 start, 0 wait ac, 4 augment ab, 8 stop", "c is unmatched with"),
    (
        "ab=4 ac=3",
        "0 start, 0 wait c, 2 wait ab, 4 augment ab, 4 stop",
        "c is unmatched with",
    ),
    # The lower node is the base of a blossom.
    (
        f"{TRIANGLE} de=4 cd=9",
        f"{SHRUNK}, 2 wait b, 3 wait de, 4 augment de, 4 stop",
        "a is unmatched with",
    ),
    (level("abc"), f"{ONE_PAIR}, 0 shrink abbccb, 0 stop", "do not close a cycle"),
    (level("abcde"), f"{TWO_PAIRS}, 0 shrink abbccddeebbcca, 0 stop", "a set twice"),
    ("bc=0", f"{ONE_PAIR}, 0 shrink bccb, 0 stop", "the cycle has 2 edges"),
    (level("abc"), f"{ONE_PAIR}, 0 shrink bccaab, 0 stop", "does not join two"),
    (TRIANGLE, f"{SHRUNK}, 2 deshrink ab, 2 stop", "exactly one node"),
    ("ab=2", "0 start, 2 augment ab, 2 deshrink a, 2 stop", "is not a blossom"),
    (TRIANGLE, f"{SHRUNK}, 4 deshrink a, 4 stop", "has π = 1"),
    (f"{TRIANGLE} ad=2", f"{SHRUNK}, 2 augment ad, 2 grow a, 4 stop", "has π = -1"),
    (
        f"{TRIANGLE} ad=2 ap=2 dp=4",
        f"{SHRUNK}, 2 augment ad, 2 grow a, 4 shrink paaddp, 4 stop",
        "has π = -1",
    ),
    # Only the wait looks at c.
    ("ab=2 bc=3", "0 start, 2 augment ab, 6 wait c, 6 stop", "has load 4"),
    # The edge b–c weighs more than γ, but less than the clock.
    ("ab=2 bc=3", "0 start, 0 wait a, 2 augment ab, 4 stop", "has load 4"),
    # A second rise of c needs a second look.
    (
        "ab=2 bc=3",
        "0 start, 2 augment ab, 2 wait c, 3 resume c, 7 stop",
        "has load 4",
    ),
    # The largest part was rising, but the new blossom waits, as its base did.
    (
        f"{TRIANGLE} ad=2 xy=2 dp=2 ap=4 bx=2",
        f"{SHRUNK}, 2 augment ad, 2 augment xy, 2 grow d, 4 wait p, 4 shrink paaddp, "
        "4 stop",
        "has load 3",
    ),
    ("ab=2", "0 start, 0 stop", "does not rule out size 1"),
]
NEAR_MISSES = [(instance(edges), log_of(log), why) for edges, log, why in _CASES]

# A whole log that breaks one of these breaks another condition too.
NEVER_ALONE = {
    "γ starts above a weight": "that edge breaks (2) when an end first stops rising",
    "an odd number of nodes": "a path or a cycle that passes has an even number",
}
