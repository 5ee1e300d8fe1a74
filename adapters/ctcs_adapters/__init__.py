"""Adapters, which carry port events between the bench and a device."""
