"""What the onboard remembers. These classes hold data and decide nothing."""
