"""Compiled loops for summaries."""
