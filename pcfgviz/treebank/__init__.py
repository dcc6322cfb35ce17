"""Treebanks: reading trees, transforming them, inducing a grammar, and scoring a parser."""
