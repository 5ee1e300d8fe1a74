"""Talking to RBCs."""
