"""Ports on a CAN bus: signals by a DBC file, and other events over ISO-TP."""
