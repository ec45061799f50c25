"""Things with coordinates, of which any two may be a pair.

`header` tells if a table holds such, `roles` what each column is for, and `table` reads
them. `places` puts the rows where a plain length is their distance, and
`cloud` makes the result.
"""
