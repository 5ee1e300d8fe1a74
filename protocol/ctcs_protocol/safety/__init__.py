"""Euroradio and RSSP-II with no I/O.

`mac`, `pdu`, `ale`, `sai`, `keys` and `peers` are formats, which a simulated device may use too. `bench_end` holds the
bench's decisions, which a device under test must make for itself.
"""
