"""What the tests need to build the Lean proofs, and to compare Lean with Python."""
