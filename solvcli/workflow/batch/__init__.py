"""Many insurers at once."""
