"""Files of each format to sheets of cells. Nothing here knows what a table means."""
