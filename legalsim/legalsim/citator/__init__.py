"""What judgments say of the cases that they cite: how they treat them, and what they take from them."""
