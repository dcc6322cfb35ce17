"""Scenes built from steps, and the ways to show them: the player, still pictures and notebook output."""
