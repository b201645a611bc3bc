"""The hot loop of a local query."""
