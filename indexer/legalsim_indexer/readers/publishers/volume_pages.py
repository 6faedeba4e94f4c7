"""Work out from a volume's list of cases how the volume is cited, and which pages each of its cases has."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from legalsim.citations.cases.reporters import court_code, find_citations
from legalsim.judgments.headers.reading import court_name
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.readers.publishers.case_lists import ListedCase, squeezed
from legalsim_plugin.collection.listed_volumes import ListedPages, ListedVolume

_CITATION = re.compile(r"(?P<volume>\d+ .*\S) (?P<page>\d{1,6})")
_ISO_DATE = re.compile(r"\d{4}(?:-(?:0[1-9]|1[0-2])(?:-[0-3]\d)?)?")
_ALSO_SHARED = ("Ct. Cl.",)  # The project cites West Virginia's Court of Claims as it does that of the United States.


def _citations(case: ListedCase) -> Iterator[tuple[str, int]]:
    """Yield the volume, as in "516 U.S.", and the page of each of a case's citations."""
    citations = case.record.get("citations")
    for citation in citations if isinstance(citations, list) else ():
        if isinstance(citation, dict) and (found := _CITATION.fullmatch(str(citation.get("cite")))):
            yield found["volume"], int(found["page"])


@cache
def _shared_series() -> frozenset[str]:
    """Return the abbreviations that several reporters have, as "Wash." is of Washington and of early Virginia."""
    from reporters_db import REPORTERS

    counts = Counter(name for entries in REPORTERS.values() for entry in entries for name in entry["editions"])
    return frozenset([*(name for name, count in counts.items() if count > 1), *_ALSO_SHARED])


def read_volume(listed: Sequence[ListedCase], jurisdiction: Jurisdiction) -> ListedVolume | None:
    """Return the pages of a volume's cases, or None if their citations do not show which volume it is.

    The list does not name its volume. It is the one in which most of the cases are cited at their first pages.
    """
    votes = Counter(volume for case in listed for volume, page in _citations(case) if page == case.first_page)
    if not votes:
        return None
    printed = votes.most_common(1)[0][0]
    citation = next(find_citations(f"{printed} 1", jurisdiction), None)
    if citation is None:
        return None

    @cache
    def code_of(court: str) -> str:
        return court_code(court_name(court, jurisdiction), jurisdiction) if court else ""

    cases = []
    for case in listed:
        record = case.record
        title, date = str(record.get("name_abbreviation") or record.get("name") or ""), str(record.get("decision_date"))
        court = str(record["court"].get("name") or "") if isinstance(record.get("court"), dict) else ""
        facts = (title, date if _ISO_DATE.fullmatch(date) else "", code_of(court), case.is_order)
        if case.first_page:
            cases.append(ListedPages(case.first_page, case.last_page, *facts))
        # A few records are cited at another page than their first, and either may be the right one.
        others = {page for volume, page in _citations(case) if volume == printed and page != case.first_page}
        cases += [ListedPages(page, page, *facts) for page in others]
    name = citation.key.rpartition(" ")[0]
    is_unique = squeezed(name) == squeezed(printed) and name.partition(" ")[2] not in _shared_series()
    return ListedVolume(name, is_unique, cases)
