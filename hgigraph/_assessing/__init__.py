"""Test a graph's communities against a null model, and for stability when edges are removed."""

from .assess import OBJECTIVES, assess, assessment_of
from .assessment import Assessment

__all__ = ["OBJECTIVES", "Assessment", "assess", "assessment_of"]
