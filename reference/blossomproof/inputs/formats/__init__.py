"""Files: `source` unpacks the bytes, and each format gives cells or a graph."""
