"""Regulatory returns from an insurer's year-end spreadsheets."""
