"""Watching the train, and braking it."""
