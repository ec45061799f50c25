"""An executable specification of Edmonds' weighted matching algorithm.

It follows Volker Kaibel and Matthias Walter, *A Note on Matchings Constructed during
Edmonds' Weighted Perfect Matching Algorithm*, arXiv:1703.09505. It needs only the
standard library, and believes nothing that a solver says.

- `paper/` has the definitions, statements and proofs. Start there.
- `question/` says what a graph, some points and a goal are.
- `rules/` reduces capacities, fixed pairs and unmatched costs to a plain matching.
- `stored/` reads and writes the stored formats.
- `verifiers/` decides whether a certificate, a curve or a trace is a proof.
"""

from typing import Any

from .errors import InputError, Violation
from .paper.claim import Claim
from .paper.claims import RUN_CLAIMS
from .question.goal import Goal
from .question.instance import Instance
from .rules.reduced import RULE_CLAIMS
from .stored.certificate import Certificate
from .stored.curve import CurveCertificate, Event, read_curve
from .stored.fields import Blossom
from .stored.trace import Step, read_run, read_trace, write_trace
from .verifiers.certificate import CERTIFICATE, verify_certificate
from .verifiers.curves.certificate import CURVE_CERTIFICATE, verify_curve
from .verifiers.run import verify_run
from .verifiers.surveys.all_pairs import ALL_PAIRS
from .verifiers.surveys.all_pairs_curve import ALL_PAIRS_CURVE

# The registry, which the solvers, the tests and the site all read.
_PROOFS: list[Claim[Any]] = [CERTIFICATE, CURVE_CERTIFICATE, ALL_PAIRS, ALL_PAIRS_CURVE]
CLAIMS = {claim.id: claim for claim in (*RUN_CLAIMS, *_PROOFS, *RULE_CLAIMS)}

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
