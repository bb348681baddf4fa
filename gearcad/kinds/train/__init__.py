"""Gears in a row, of which two may share a shaft."""
