"""What searches a collection."""

from legalsim_plugin.library import Library
from legalsim_plugin.options import Options

__all__ = ["Library", "Options"]
