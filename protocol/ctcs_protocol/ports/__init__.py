"""The events that cross between the bench and a device. Each belongs to one named port."""
