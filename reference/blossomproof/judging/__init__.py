"""Other people's answers on their way to the spec: stored files, and bare pairs."""
