"""Changing a panel's network by hand, and the history of those changes."""
