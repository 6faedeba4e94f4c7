"""Tables held as plain arrays, so that they open by memory-mapping and hold no code."""
