"""A judgment's header, as its jurisdiction reads it."""

from legalsim.judgments.headers.header import Header
from legalsim.jurisdiction import Jurisdiction


def read_header(case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
    """Return what the head of a judgment states of it, as a case with this id."""
    return jurisdiction.readers.headers.read(case_id, text, jurisdiction)


def court_name(printed: str, jurisdiction: Jurisdiction) -> str:
    """Return the standard name of one of the jurisdiction's courts, or the printed name of any other."""
    return jurisdiction.readers.headers.court_name(printed, jurisdiction)


def body_start(text: str, jurisdiction: Jurisdiction) -> int:
    """Return the offset after a line such as "JUDGMENT" that closes a header, or 0.

    This is much quicker than `read_header`.
    """
    extent = jurisdiction.readers.headers.extent(text)
    return extent.end if extent.is_closed else 0
