"""The making of a parse table as a scene."""
