"""The one place that turns a format's number into what differs in it."""

from legalsim.citator import kinds
from legalsim_plugin.collection.current_format import Format
from legalsim_plugin.collection.format1 import Format1
from legalsim_plugin.collection.manifest import FORMAT, Manifest
from legalsim_plugin.collection.store import StoreLayout


class Format2(Format):
    """A case has no connected titles or numbers, no address, and no mark for a bench that may be incomplete."""

    layout = StoreLayout(case_fields=13, case_mention_fields=12)
    lacks_tables = frozenset(("outside", "listed", "appeals", "benches", "outlines", "layouts"))
    kinds_of_treatment = kinds.IN_FORMAT_2
    has_outside_cases = appends = False


_FORMATS = {1: Format1(), 2: Format2(), FORMAT: Format()}


def format_of(manifest: Manifest) -> Format:
    return _FORMATS[manifest.format]
