"""The checkers that decide whether a certificate, a curve or a trace is a proof."""
