"""The hot loop of greedy merging."""
