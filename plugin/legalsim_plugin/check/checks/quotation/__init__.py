"""The check that a draft's quotations are in the cases that it attributes them to."""
