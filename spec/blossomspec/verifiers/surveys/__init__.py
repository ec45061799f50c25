"""How a proof is held to all pairs of some points, without listing them."""
