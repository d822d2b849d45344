"""Fills a copy of the user's own workbook, or reconciles it with our figures."""
