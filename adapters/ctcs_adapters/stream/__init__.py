"""Numbered messages in frames, on a serial line or a TCP connection."""
