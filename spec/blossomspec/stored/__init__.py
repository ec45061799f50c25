"""Certificates and traces: their formats, and how they are laid over a graph."""
