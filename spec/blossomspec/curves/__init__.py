"""A curve's certificate: its events, and the state that they build up."""
