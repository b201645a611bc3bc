"""Methods side by side on one graph."""

from .comparison import Comparison
from .harness import compare
from .methods import BUILT_IN

__all__ = ["BUILT_IN", "Comparison", "compare"]
