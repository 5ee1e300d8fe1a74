"""The catalogue, the bench, the steps, the runner and the command line."""
