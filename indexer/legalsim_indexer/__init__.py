"""Files in, collection out. `__init__.pyi` lists what is offered, and each name is imported on first use.

The functions `build`, `push` and `undo` are in the modules of those names, and at the top of `legalsim`.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
