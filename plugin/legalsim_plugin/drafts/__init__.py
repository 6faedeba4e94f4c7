"""Reading and checking a draft's authorities."""
