"""The public API: `from legalsim import Library, Options, build` is all that most programs need.

The modules of this package read legal text and measure similarity. They know nothing of search engines or the web.
For convenience the package also offers the main names of `legalsim_plugin` and `legalsim_indexer`, which depend on it.
Each name is imported on first use, so a program that only searches never pays for importing the indexer.
`__init__.pyi` gives the same names to type checkers and editors.
"""

from importlib import import_module

_MODULE_OF_NAME = {
    "Case": "legalsim.case",
    "CitationReader": "legalsim.citation_reader",
    "Destination": "legalsim_indexer.publishing.new_index",
    "InputError": "legalsim.errors",
    "LegalsimError": "legalsim.errors",
    "Library": "legalsim_plugin.library",
    "NotFoundError": "legalsim.errors",
    "Options": "legalsim_plugin.options",
    "add": "legalsim_indexer.change",
    "build": "legalsim_indexer.build",
    "push": "legalsim_indexer.push",
    "rebuild": "legalsim_indexer.build",
    "remove": "legalsim_indexer.change",
    "undo": "legalsim_indexer.undo",
}

__all__ = list(_MODULE_OF_NAME)


def __getattr__(name: str) -> object:
    if name not in _MODULE_OF_NAME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULE_OF_NAME[name]), name)


def __dir__() -> list[str]:
    return list(__all__)
