"""The rules of TB/T 3484 over a line's layout and telegrams."""
