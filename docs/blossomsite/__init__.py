"""The Markdown extension that builds the site from the spec."""
