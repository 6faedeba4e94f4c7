"""Linking all of a collection's mentions, at a build and after a change."""
