"""Where pickles of release 0.1.0 look for `Ring`."""

from ._paper import Ring

__all__ = ["Ring"]
