"""The reference onboard. `cycle` is the place to start reading; `tables` holds the matrices of the standard."""
