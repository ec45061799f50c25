"""From people's data to a graph as read: `Edges`, or a `Cloud` of points.

- `formats/` unpacks files. A graph format gives edges, and all else a sheet of cells.
- `objects/` takes other libraries' graphs, and turns frames and arrays into tables.
- `tables/` works out what a table means, wherever it came from.
- `coordinates/` turns rows into points, and `pairs/` reads someone's answer.

Every path ends in `weights`, which makes numbers exact, and in `edges`.
"""
