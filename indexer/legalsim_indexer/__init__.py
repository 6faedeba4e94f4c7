"""Files in, collection out."""
