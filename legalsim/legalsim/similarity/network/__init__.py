"""Hier-SPCNet, the network of cases and statutes, and walks over it.

What each case cites goes in. A `Network` comes out, and from it the random walks that train network vectors. Start with
`graph.build_network`, and then `walks`. `paths` explains how two cases are joined through statutes.
"""
