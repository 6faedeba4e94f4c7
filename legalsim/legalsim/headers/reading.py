"""A judgment's header, as its jurisdiction reads it. Where one supplies no reader, all of it stays unknown."""

from collections.abc import Sequence

from legalsim.case import Case
from legalsim.headers.header import Extent, Header
from legalsim.jurisdiction import HeaderReader, Jurisdiction


class _NoReader:
    def extent(self, text: str) -> Extent:
        return Extent([], is_closed=False)

    def read(self, case_id: str, text: str, law: Jurisdiction) -> Header:
        return Header(Case(case_id), end=0)

    def court_name(self, printed: str, law: Jurisdiction) -> str:
        return printed

    def judges(self, listed: str) -> tuple[str, ...]:
        return tuple(name.strip() for name in listed.split(";") if name.strip())

    def without_honours(self, judge: str) -> str:
        return judge

    def neutral_citation(self, citations: Sequence[str]) -> str | None:
        return None


def header_reader(law: Jurisdiction) -> HeaderReader:
    """Return the jurisdiction's reader of headers."""
    return law.header_reader or _NoReader()


def read_header(case_id: str, text: str, law: Jurisdiction) -> Header:
    """Return what the head of a judgment states of it, as a case with this id."""
    return header_reader(law).read(case_id, text, law)


def court_name(printed: str, law: Jurisdiction) -> str:
    """Return the standard name of one of the jurisdiction's courts, or the printed name of any other."""
    return header_reader(law).court_name(printed, law)


def body_start(text: str, law: Jurisdiction) -> int:
    """Return the offset after a line such as "JUDGMENT" that closes a header, or 0.

    This is much quicker than `read_header`.
    """
    extent = header_reader(law).extent(text)
    return extent.end if extent.is_closed else 0
