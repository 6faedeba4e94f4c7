"""Cases that are cited and not held: which mentions are of one case, and what they say of it."""
