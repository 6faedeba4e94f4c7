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
    return law.header_reader or _NoReader()


def read_header(case_id: str, text: str, law: Jurisdiction) -> Header:
    return header_reader(law).read(case_id, text, law)


def court_name(printed: str, law: Jurisdiction) -> str:
    return header_reader(law).court_name(printed, law)


def body_start(text: str, law: Jurisdiction) -> int:
    """The offset after a line such as "JUDGMENT" that closes a header, or 0. Much quicker than `read_header`."""
    extent = header_reader(law).extent(text)
    return extent.end if extent.is_closed else 0
