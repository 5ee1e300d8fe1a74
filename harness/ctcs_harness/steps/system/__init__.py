"""Steps for an onboard and RBCs together. The steps of either device alone serve here too."""
