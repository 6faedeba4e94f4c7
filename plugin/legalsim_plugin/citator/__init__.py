"""How later judgments treat a case, and what they cite it for."""
