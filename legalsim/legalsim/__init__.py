"""The law and the mathematics: cases, citations, statutes, Hier-SPCNet, vectors and metrics."""
