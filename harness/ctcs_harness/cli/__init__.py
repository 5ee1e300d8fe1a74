"""The `ctcs` command: one module for each subcommand."""
