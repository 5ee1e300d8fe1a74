"""The reference RBC, types A and B. `core` runs the modules in `functions`, each of which does one job."""
