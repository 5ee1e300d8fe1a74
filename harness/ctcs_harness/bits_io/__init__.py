"""The input and output of `ctcs decode` and `ctcs encode`."""
