"""Steps for testing an RBC. Trains have numbers, so that no phrase can be taken for one about an onboard."""
