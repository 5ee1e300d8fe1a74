"""The bench for an onboard and two RBCs together, which hear each other only through the bits that they send."""
