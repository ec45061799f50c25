"""An answer as people send it out: a roster, and the balance of two groups."""
