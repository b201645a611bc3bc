"""The algorithm of Rodrigues, Travieso and Costa (2006), exactly, and their test graphs."""

from .planted import planted_partition
from .sweep import hierarchical_growth
from .trace import Ring, trace_growth

__all__ = ["Ring", "hierarchical_growth", "planted_partition", "trace_growth"]
