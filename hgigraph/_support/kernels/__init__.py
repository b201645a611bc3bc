"""Sharing compiled work between threads."""
