"""Which gearcad this is."""

from functools import cache


@cache
def signature() -> str:
    """Its name and version, for the header of a file."""
    # Slow to import, and only solids need it.
    from importlib.metadata import PackageNotFoundError, version

    try:
        return f"gearcad {version('gearcad')}"
    except PackageNotFoundError:
        return "gearcad, not installed"
