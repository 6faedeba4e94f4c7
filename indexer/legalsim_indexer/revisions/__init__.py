"""Writing a new revision beside the live one, and switching to it."""
