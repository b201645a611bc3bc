"""Communities divided down to a size: `find_tree`, its `Tree`, and its saved rows."""

from .finding import find_tree, tree_of
from .tree import Tree

__all__ = ["Tree", "find_tree", "tree_of"]
