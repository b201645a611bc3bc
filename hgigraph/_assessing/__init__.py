"""Whether communities beat chance, and whether they survive the loss of some edges."""

from .assess import OBJECTIVES, assess, assessment_of
from .assessment import Assessment

__all__ = ["OBJECTIVES", "Assessment", "assess", "assessment_of"]
