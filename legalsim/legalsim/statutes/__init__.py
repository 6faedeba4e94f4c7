"""Acts, their divisions and their provisions."""
