"""From people's data to `Edges`.

`memory` takes Python objects. `files` takes the bytes that `source` unpacks: DIMACS
and TSPLIB go to their own readers, and `delimited` or `workbook` cuts all else into a
`table`, which `layout` sends to `edge_list` or to `matrix`. A matrix, from a file
or from memory, becomes a `grid`. Every path ends in `weights`, which makes numbers
exact, and in `edges`.
"""
