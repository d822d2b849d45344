"""Guernsey: the Insurance Business (Solvency) Rules 2015. Paragraph numbers are theirs."""
