"""The public functions and classes. Each turns its arguments into one `Question`."""
