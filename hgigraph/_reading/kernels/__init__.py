"""The hot loops that split text into fields and parse numbers."""
