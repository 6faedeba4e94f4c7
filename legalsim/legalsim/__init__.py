"""legalsim: `from legalsim import Library, Options, build` is all that most programs need.

This package holds the law and the mathematics, and knows no engine and no web. Only this file, its front door,
names the packages above it, and it imports each on first use.
"""

from typing import TYPE_CHECKING

from legalsim.exports import on_first_use

if TYPE_CHECKING:
    from legalsim.case import Case
    from legalsim.citation_reader import CitationReader
    from legalsim.errors import InputError, LegalsimError, NotFoundError
    from legalsim_indexer.build import build, rebuild
    from legalsim_indexer.change import add, remove
    from legalsim_indexer.publishing.new_index import Destination
    from legalsim_indexer.push import push
    from legalsim_indexer.undo import undo
    from legalsim_plugin import Library, Options

__all__ = [
    "Case",
    "CitationReader",
    "Destination",
    "InputError",
    "LegalsimError",
    "Library",
    "NotFoundError",
    "Options",
    "add",
    "build",
    "push",
    "rebuild",
    "remove",
    "undo",
]
__getattr__ = on_first_use(
    __name__,
    {
        "legalsim.case": ["Case"],
        "legalsim.citations.reader": ["CitationReader"],
        "legalsim.errors": ["InputError", "LegalsimError", "NotFoundError"],
        "legalsim_plugin": ["Library", "Options"],
        "legalsim_indexer.build": ["build", "rebuild"],
        "legalsim_indexer.change": ["add", "remove"],
        "legalsim_indexer.push": ["Destination", "push"],
        "legalsim_indexer.undo": ["undo"],
    },
)
