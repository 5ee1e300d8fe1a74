"""The reference onboard and RBC: deterministic models of the standards, with no I/O."""
