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

from .api.curve import Curve
from .api.evidence import Evidence
from .api.graph import Graph, ReadingWarning, read
from .api.solving import curve, explain, frames, narrate, solve, steps, trace
from .api.verifying import verify, verify_pairs, verify_trace
from .asking.matching import InfeasibleError, Matching
from .engines.choice import ENGINES
from .inputs.reading import Reading
from .judging.alternative import Explanation
from .judging.verdict import Verdict
from .limits import Limits
from .trials.api import stress
from .trials.report import StressReport

__version__ = "0.1.0"

__all__ = [
    "ENGINES",
    "Blossom",
    "Certificate",
    "Curve",
    "CurveCertificate",
    "Event",
    "Evidence",
    "Explanation",
    "Graph",
    "InfeasibleError",
    "InputError",
    "Limits",
    "Matching",
    "Reading",
    "ReadingWarning",
    "Step",
    "StressReport",
    "Verdict",
    "Violation",
    "curve",
    "explain",
    "frames",
    "narrate",
    "read",
    "solve",
    "steps",
    "stress",
    "trace",
    "verify",
    "verify_pairs",
    "verify_trace",
]
