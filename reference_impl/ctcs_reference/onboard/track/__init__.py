"""Where the train is, and what the track ahead is like."""
