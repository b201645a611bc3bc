"""Communities divided recursively: `find_tree`, its `Tree`, and reading a tree from saved rows."""

from .finding import find_tree, tree_of
from .tree import Tree

__all__ = ["Tree", "find_tree", "tree_of"]
