"""The hot loop that makes a graph of pixels."""
