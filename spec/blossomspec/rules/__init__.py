"""Rules on the pairs, and how a question under rules becomes a plain matching.

`rules` says what they are. `fixed_pairs`, `capacities` and `unmatched_costs` each take
one kind away, with the claim that this changes no answer. `reduced` applies all three.
"""
