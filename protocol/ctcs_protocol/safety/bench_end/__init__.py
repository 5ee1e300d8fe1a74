"""The bench's end of a safe connection. A simulated device must not import this, or the two could share a mistake."""
