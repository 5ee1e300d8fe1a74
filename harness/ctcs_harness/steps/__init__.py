"""The step phrases. Every module below this package is imported to fill the one registry."""
