"""Curves, bonds, holdings and the policy projection. It knows no regime."""
