"""The compiled policy projection. Importing any module here imports Numba."""
