"""The user's question, its reduction to a plain matching, and the answer."""
