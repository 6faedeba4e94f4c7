"""From files to stored cases, each with its identity."""
