"""What a vendor declares about a device: the values that the standards leave open."""
