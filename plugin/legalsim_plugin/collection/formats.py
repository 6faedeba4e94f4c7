"""The one place that turns a format's number into what differs in it. Older formats are only ever read."""

from legalsim_plugin.collection.current_format import Format
from legalsim_plugin.collection.format1 import Format1
from legalsim_plugin.collection.manifest import FORMAT, Manifest
from legalsim_plugin.collection.store import StoreLayout


class Format3(Format):
    """Format 3, whose files and stored values have no checksums, and whose index has no outcomes."""

    layout = StoreLayout(has_checksums=False)
    records_corrections = has_outcome_tags = False


class Format2(Format3):
    """Format 2, which also lacks cited-only cases, appeals, benches and layouts.

    A case has no connected titles or numbers, no address, and no mark for a bench that may be incomplete.
    """

    lacks_tables = frozenset(("outside", "listed", "appeals", "benches", "layouts"))
    has_outside_cases = False


_FORMATS = {1: Format1(), 2: Format2(), 3: Format3(), FORMAT: Format()}


def format_of(manifest: Manifest) -> Format:
    """Return the reader of a manifest's format."""
    return _FORMATS[manifest.format]
