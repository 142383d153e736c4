"""The running drill: all I/O that changes something."""
