"""The interfaces to a collection: `cli` (commands), `web` (pages and the JSON API) and `mcp` (tools for an assistant).

Each turns a user's input into a model from `legalsim_plugin.requests`, calls `Library`, and presents the result. They
share `documents`, which writes files, and `phrases`, which holds common wording. A feature has the same module name in
each, such as `search` or `check`. Start with `cli.main` or `web.app`. `__init__.pyi` lists the public names.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
