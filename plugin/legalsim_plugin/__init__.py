"""Retrieval: what a program imports to search a collection, embedded or on its own cluster.

`__init__.pyi` lists what is offered, and each name is imported on first use.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
