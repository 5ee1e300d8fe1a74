"""Steps that test an onboard."""
