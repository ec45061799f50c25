"""The stored formats. They are read strictly here, and believed nowhere."""
