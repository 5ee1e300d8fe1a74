"""The bench's side of Euroradio and RSSP-II: a gateway from ports to wires, and the carrier of wires on TCP."""
