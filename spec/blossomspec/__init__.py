"""An executable specification of Edmonds' weighted matching algorithm.

It follows Volker Kaibel and Matthias Walter, *A Note on Matchings Constructed during
Edmonds' Weighted Perfect Matching Algorithm*, arXiv:1703.09505. It needs only the
standard library, and believes nothing that a solver says.
"""

from .claims import CLAIMS
from .claims.certificate import verify_certificate
from .claims.curve_certificate import verify_curve
from .curves.events import CurveCertificate, Event, read_curve
from .errors import InputError, Violation
from .goal import Goal
from .instance import Instance
from .stored.certificate import Certificate
from .stored.fields import Blossom
from .stored.trace import Step, read_run, read_trace, verify_run, write_trace

__all__ = [
    "CLAIMS",
    "Blossom",
    "Certificate",
    "CurveCertificate",
    "Event",
    "Goal",
    "InputError",
    "Instance",
    "Step",
    "Violation",
    "read_curve",
    "read_run",
    "read_trace",
    "verify_certificate",
    "verify_curve",
    "verify_run",
    "write_trace",
]
