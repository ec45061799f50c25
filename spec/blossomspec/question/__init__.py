"""What a proof is about: a graph or some points, and the size that is sought."""
