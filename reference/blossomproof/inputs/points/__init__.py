"""Things with coordinates, of which any two may be a pair.

`roles` tells what each column of a table is for, and `table` reads them. `places` puts
the rows where a plain length is their distance, and `cloud` makes the result.
"""
