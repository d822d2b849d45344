"""Named edits to the tables of an insurer."""
