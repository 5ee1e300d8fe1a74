"""Runs scenarios. `engine`, `station` and `applicability` know no test runner; the `pytest_` modules adapt them."""
