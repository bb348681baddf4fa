"""Cylindrical worms, and the throated wheels that a hob of the same form cuts."""
