"""A curve's certificate: its checks, and the state that its events build up."""
