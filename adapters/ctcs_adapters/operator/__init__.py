"""A person at the bench, who works switches and keys and reads displays when prompted."""
