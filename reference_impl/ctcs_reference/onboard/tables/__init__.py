"""The lists and matrices of the standard, row by row."""
