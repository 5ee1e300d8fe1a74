"""Seeds each fault of a simulator in turn, and asks whether the scenarios of its clauses notice."""
