"""Reading a draft for checking: its structure, and every authority, pinpoint and quotation in it."""
