"""The Solvency II standard formula: `solvcli scr`."""
