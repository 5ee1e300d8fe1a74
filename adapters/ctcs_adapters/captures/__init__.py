"""A scenario's traffic as a pcapng file. Only `scapy_layers` imports scapy, and only when it is itself imported."""
