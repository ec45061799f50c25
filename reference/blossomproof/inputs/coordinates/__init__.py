"""Things with coordinates, of which any two may be a pair.

`header` tells if a table holds such, `roles` what each column is for, and `table` reads
them. `cloud` hands the columns to the spec, which defines the distances.
"""
