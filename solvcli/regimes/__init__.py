"""One folder for each regime. Each offers `REGIME`, and imports no other."""
