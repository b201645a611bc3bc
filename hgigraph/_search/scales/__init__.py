"""Which resolution? A sweep over many, and what its partitions say of each other."""

from .survey import Survey, choose_resolution, confidences, survey

__all__ = ["Survey", "choose_resolution", "confidences", "survey"]
