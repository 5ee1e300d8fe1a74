"""Ports as MVB process data, through a gateway."""
