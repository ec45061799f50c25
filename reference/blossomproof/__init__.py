"""Weighted matching with a proof: the best pairs of every size, in exact arithmetic.

    >>> import blossomproof as bp
    >>> bp.solve([("a", "b", 2), ("a", "c", 4), ("b", "c", 4)]).pairs
    [('a', 'b')]

What `__all__` names here and in `blossomproof.networkx` is the public interface.
"""

from blossomspec import (
    Blossom,
    Certificate,
    CurveCertificate,
    Event,
    InputError,
    Step,
    Violation,
)

from .api import curve, solve, steps, verify, verify_pairs, verify_trace
from .graph import Graph, ReadingWarning, read
from .limits import Limits
from .results import Curve, InfeasibleError, Matching
from .trials.api import stress
from .trials.report import StressReport

__version__ = "0.1.0"

__all__ = [
    "Blossom",
    "Certificate",
    "Curve",
    "CurveCertificate",
    "Event",
    "Graph",
    "InfeasibleError",
    "InputError",
    "Limits",
    "Matching",
    "ReadingWarning",
    "Step",
    "StressReport",
    "Violation",
    "curve",
    "read",
    "solve",
    "steps",
    "stress",
    "verify",
    "verify_pairs",
    "verify_trace",
]
