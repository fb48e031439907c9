"""The control of branch-and-cut: restarts, the root node, and the tree."""
