"""The hot loops of multilevel growth, one phase to a file."""
