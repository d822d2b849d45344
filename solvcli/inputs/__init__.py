"""Files to typed tables that remember the file, sheet and row of everything in them."""
