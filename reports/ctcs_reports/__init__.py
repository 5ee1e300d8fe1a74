"""The run record, and the reports drawn from it."""
