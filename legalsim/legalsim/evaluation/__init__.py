"""Agreement with experts, and retrieval measures."""
