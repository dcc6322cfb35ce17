"""Parsers as generators of steps, and the forest that the steps fill. Nothing here draws."""
