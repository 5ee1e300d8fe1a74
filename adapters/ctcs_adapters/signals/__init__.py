"""Port events as signals in cyclic frames, which CAN and MVB share."""
