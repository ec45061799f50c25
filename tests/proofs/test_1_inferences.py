"""The paper's proofs, in its order, one test for each inference."""

import pytest

from blossomspec import CLAIMS
from tests.proofs.corpus import replay


@pytest.mark.parametrize(
    ("claim", "step"),
    [
        pytest.param(
            claim,
            step,
            id=f"{claim.name}: {step.title}",
            marks=pytest.mark.replays(claim.id),
        )
        for claim in CLAIMS.values()
        for step in claim.proof
    ],
)
def test(claim, step):
    assert replay(claim, step).total() > 0, "it was only ever vacuously true"
