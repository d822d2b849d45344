"""Cells to numbers, dates and words. A convention is settled for a whole column, never cell by cell."""
