"""What a test does when a tool that it needs is absent."""

import os

import pytest


def missing(reason):
    """Skip, except in CI, which must have every tool."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
