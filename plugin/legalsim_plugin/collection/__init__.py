"""A collection on disk: its manifest, its texts and its tables."""
