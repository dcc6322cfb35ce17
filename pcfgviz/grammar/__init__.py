"""Grammars and trees: the values, their notations, diagnosis and normal forms."""
