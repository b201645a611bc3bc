"""The hot loops of the paper's algorithm, one step to a file."""
