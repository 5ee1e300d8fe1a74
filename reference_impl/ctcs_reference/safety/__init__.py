"""What the safety layers of the reference onboard and RBC share. None of it is shared with the bench."""
