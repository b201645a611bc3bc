"""The hot loops of the strategies."""
