"""Joins reading, rules, a regime and the outputs."""
