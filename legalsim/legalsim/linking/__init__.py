"""Deciding which case a mention means."""
