"""legalsim: `from legalsim import Library, Options, build` is all that most programs need.

This package holds the law and the mathematics, and knows no engine and no web. Only `front_door` names the packages
above it. `__init__.pyi` lists what is offered, and each name is imported on first use.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
