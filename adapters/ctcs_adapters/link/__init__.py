"""The bench link: our own protocol for carrying port events over a byte stream, with its client and server."""
