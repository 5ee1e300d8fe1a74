"""The bench: the world around a device, reached only through ports."""
