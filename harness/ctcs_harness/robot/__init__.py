"""Robot Framework: the runner of `ctcs robot`, and the keyword library for a lab's own suites."""
