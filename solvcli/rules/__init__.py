"""Loads and validates rulesets: the law as data."""
