"""Hier-SPCNet, and walks over it."""
