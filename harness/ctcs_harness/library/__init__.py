"""Reads, lints and selects feature files. Nothing here runs a scenario or knows a test runner."""
