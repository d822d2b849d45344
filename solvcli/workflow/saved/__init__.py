"""A finished run, as its folder holds it."""
