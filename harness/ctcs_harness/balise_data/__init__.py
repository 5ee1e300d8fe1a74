"""A line's engineering data as a subject of test: its tables and telegrams, and the ways to look things up in them.

The rules themselves are the steps in `steps/balise`.
"""
