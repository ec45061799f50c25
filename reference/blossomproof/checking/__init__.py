"""Handing a proof to a checker: the spec's, or its compiled twin."""
