"""Scenarios side by side, and what takes the ratio to a target."""
