"""The tables that more than one regime reads."""
