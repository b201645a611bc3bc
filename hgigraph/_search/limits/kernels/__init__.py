"""The hot loops of meeting limits."""
