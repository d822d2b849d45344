"""Where the table is on a sheet: its header, its columns, and the rows that are not data."""
