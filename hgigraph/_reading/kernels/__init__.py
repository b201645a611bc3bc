"""The hot loops that split text into fields and number the names."""
