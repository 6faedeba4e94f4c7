"""Short citations, "supra" and "Id.". Each becomes a mention with the name and citations of the case that it means."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.marks import find_note_lines
from legalsim.drafts.short_forms.form import MAX_REPORT_PAGES, may_have_page
from legalsim.drafts.short_forms.ibid import IBID, find_ibids
from legalsim.jurisdictions.us.citation_forms import Printed
from legalsim.jurisdictions.us.courts import KINDS_OF_COURT
from legalsim.jurisdictions.us.parties import COMMON, NOISE, name_ending_at
from legalsim.jurisdictions.us.pinpoints import pinpoints_end
from legalsim.jurisdictions.us.reporters import parts_of_key
from legalsim.quotations.marks import find_quoted_spans

NOTE_OPENS = "[Note"
_SUPRA = re.compile(r"supra\b")
_BEFORE_SUPRA = re.compile(r"(?:['’]s)?(?:\s+[Cc]ases?)?[\s,(]{1,16}$")
_CASE = re.compile(r"\s[Cc](?:ases?|ourt)\b")
_THE_COURT_OF = re.compile(r"\b[Tt]he (?P<party>[A-Z][\w'’-]+)$")
_PAGE = re.compile(r"\d+")
_REACH = 30  # characters before "supra" or "Court"
_MAX_NAMESAKES = 60  # mentions that are compared with one short form


class ShortCitation(NamedTuple):
    """A short citation such as "Brown, 347 U.S., at 495", before it is resolved."""

    mention: CaseMention
    printed: Printed


def _words(name: str) -> set[str]:
    return set(re.findall(r"[a-z]{2,}", name.lower())) - NOISE - {"case", "cases", "ii", "iii"}


def _shares_a_name(short: CaseMention, full: CaseMention) -> bool:
    return not full.first or _words(f"{short.first} {short.second}") <= _words(f"{full.first} {full.second}")


def _resolved_to(short: CaseMention, full: CaseMention) -> CaseMention:
    """Return a short mention at the span of `short`, with the name and citations of `full`."""
    return replace(full, start=short.start, end=short.end, citations=list(full.citations), short=True)


class _FullMentions:
    """An index of the mentions in one text that give a citation or a year."""

    def __init__(self, mentions: list[CaseMention]) -> None:
        self._by_word: dict[str, list[CaseMention]] = defaultdict(list)
        self._by_volume: dict[tuple[str, str], dict[int, CaseMention]] = defaultdict(dict)
        for mention in (candidate for candidate in mentions if candidate.citations or candidate.year):
            for word in _words(f"{mention.first} {mention.second}"):
                self._by_word[word].append(mention)
            for volume, series, page in map(parts_of_key, mention.citations):
                known = self._by_volume[volume, series]
                if page.isdecimal() and (int(page) not in known or (mention.second and not known[int(page)].second)):
                    known[int(page)] = mention

    def named(self, short: CaseMention) -> CaseMention | None:
        """Return the mention that a short name refers to, or None if it fits none or several cases.

        Of several decisions between the same parties, it is the one that was cited last.
        """
        words = _words(f"{short.first} {short.second}")
        if not words or (words <= COMMON and not short.second):
            return None
        rarest = min((self._by_word.get(word, []) for word in words), key=len)[:_MAX_NAMESAKES]
        fitting = [full for full in rarest if words <= _words(f"{full.first} {full.second}")]
        earlier = [full for full in fitting if full.start < short.start] or fitting[:1]
        names = {frozenset(_words(f"{full.first} {full.second}")) for full in earlier}
        is_one_case = len(names) == 1 or len({full.citations[0] for full in earlier if full.citations}) == 1
        return earlier[-1] if is_one_case else None

    def resolve(self, form: ShortCitation) -> CaseMention:
        """Return a short citation as a mention of the case that it refers to, by its name or its volume and page.

        A volume that is not the named case's stays in the citation, so that a check finds the slip.
        """
        short, printed = form
        named, in_volume = self.named(short), self._by_volume.get((printed.volume, printed.series), {})
        if named and named in in_volume.values():
            return _resolved_to(short, named)
        page = int(printed.page) if printed.page.isdecimal() else 0
        first_page = max((first for first in in_volume if first <= page < first + MAX_REPORT_PAGES), default=None)
        # A name that fits one case is believed before a volume that holds another.
        if first_page is not None and (not named or _shares_a_name(short, in_volume[first_page])):
            return _resolved_to(short, in_volume[first_page])
        if not named:
            return replace(short, short=not short.second)
        pages = [page for _, series, page in map(parts_of_key, named.citations) if series == printed.series]
        cited = [printed._replace(page=page).key for page in pages] or named.citations
        return replace(_resolved_to(short, named), citations=cited)


def _by_a_party(text: str, start: int, end: int, cited: _FullMentions) -> Iterator[CaseMention]:
    """Yield "Adkins, supra, at 5", "the Adkins case" and "the Adkins Court" in a stretch without other mentions."""
    floor = start
    marks = sorted([*_SUPRA.finditer(text, start, end), *_CASE.finditer(text, start, end)], key=re.Match.start)
    for mark in marks:
        is_supra = mark[0] == "supra"
        lead = _BEFORE_SUPRA.search(text, max(floor, mark.start() - _REACH), mark.start()) if is_supra else mark
        if mark.start() < floor or not lead or text[text.rfind(" ", 0, lead.start()) + 1 : lead.start()].islower():
            continue
        if mark[0].endswith("ourt") and not _is_a_cases_court(text, mark.start()):
            continue
        if name := name_ending_at(text, floor, lead.start()):
            short = CaseMention(*name, short=True)
            if full := cited.named(short):
                short.end = floor = _with_supra(text, lead.start(), end) or mark.end()
                yield _resolved_to(short, full)


def _is_a_cases_court(text: str, offset: int) -> bool:
    found = _THE_COURT_OF.search(text, max(0, offset - _REACH), offset)
    return bool(found and found["party"] not in KINDS_OF_COURT)


def _with_supra(text: str, offset: int, ceiling: int) -> int | None:
    found = re.compile(r"(?:['’]s)?(?:\s+[Cc]ases?)?[\s,]{1,16}supra\b").match(text, offset, ceiling)
    return pinpoints_end(text, found.end(), ceiling) if found else None


def _with_ids(text: str, mentions: list[CaseMention]) -> list[CaseMention]:
    """Return the mentions, with one added for each "Id." that refers to a case and to a page that it can have."""
    if not IBID.search(text):
        return mentions
    notes, found = find_note_lines(text), list(mentions)
    for ibid in find_ibids(text, mentions, notes, find_quoted_spans(text), cites_by_page=True):
        page = _PAGE.search(text, ibid.start, ibid.end)
        if ibid.antecedent is not None and may_have_page(mentions[ibid.antecedent], int(page[0]) if page else 0):
            found.append(_resolved_to(CaseMention(ibid.start, ibid.end), mentions[ibid.antecedent]))
    return sorted(found, key=lambda mention: mention.start)


def with_short_forms(text: str, mentions: list[CaseMention], forms: list[ShortCitation]) -> list[CaseMention]:
    """Return all the mentions of a text, in order, given those that have a name or a citation in full."""
    cited = _FullMentions(mentions)
    found = sorted([*mentions, *map(cited.resolve, forms)], key=lambda other: other.start)
    starts = [*(other.start for other in found), len(text)]
    for place, mention in enumerate(found):
        if (mention.second or not mention.short) and not (mention.citations or mention.year or mention.case_number):
            mention.end = _with_supra(text, mention.end, starts[bisect_left(starts, mention.end)]) or mention.end
            found[place] = _resolved_to(mention, full) if (full := cited.named(mention)) else mention
    for low, high in zip([0, *(other.end for other in found)], starts, strict=True):
        found += _by_a_party(text, low, high, cited)
    return _with_ids(text, sorted(found, key=lambda other: other.start))
