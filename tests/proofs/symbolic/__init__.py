"""What it takes to run the spec's checkers on unknown numbers."""
