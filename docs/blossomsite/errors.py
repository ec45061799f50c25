class SiteError(Exception):
    """Something that must fail the build."""
