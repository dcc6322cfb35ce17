"""The tables of LL(1) and LR parsers. Each part keeps a record of how it was made, for the player."""
