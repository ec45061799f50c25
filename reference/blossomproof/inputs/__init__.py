"""From people's data to a graph as read: `Edges`, or a `Cloud` of points.

`formats/` and `objects/` give the cells of a table, or the edges of a graph that needs
no reading. `guess/` proposes a `Reading` of the cells, and `reader/` applies it. Only
`load` knows them all. Every path ends in `weights`, which makes numbers exact.
"""
