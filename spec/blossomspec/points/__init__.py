"""All pairs of some points, and how a certificate is held to them unlisted."""
