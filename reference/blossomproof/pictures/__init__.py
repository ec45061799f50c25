"""Pictures of real runs. Floats here only place things on a page."""
