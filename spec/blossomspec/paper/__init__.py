"""The paper, in Python. Start here.

`state` is what a run shows after each step, and `stage` derives Section 2's symbols
from it. `claims/` has each statement with its proof, in the form that `claim` defines,
and `judge` holds a run to them all. The other files are the claims' vocabulary.
"""
