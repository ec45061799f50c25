"""What keeps millions of edges quick and small."""
