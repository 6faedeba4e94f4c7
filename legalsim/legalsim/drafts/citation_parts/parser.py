"""Parsing the citations of a draft. Each word of a citation goes to exactly one part."""

import re
from collections.abc import Iterator, Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import letters
from legalsim.drafts.citation_parts import patterns
from legalsim.drafts.citation_parts.attributes import find_court_in_prose, read_attributes
from legalsim.drafts.citation_parts.extent import citation_end, outer_brackets
from legalsim.drafts.citation_parts.history import history_after, history_before
from legalsim.drafts.citation_parts.parts import (
    Bench,
    Comment,
    Court,
    Date,
    Docket,
    History,
    LouisianaNumber,
    OpinionNote,
    ParsedCitation,
    Part,
    Parties,
    PinpointWords,
    PublicationStatus,
    Report,
    Source,
    Unparsed,
    Volume,
    Year,
)
from legalsim.jurisdiction import BELOW_APEX, Jurisdiction
from legalsim.text.dates import full_year, parse_date

_TAKEN = "\0"
"""Stands in for each character that already belongs to a part."""
_WORD = re.compile(r"[^\W_]+")
_STRETCH = re.compile(r"[^\W_][^\0()\[\]|;]*")
_CALLED_A_CASE = re.compile(r"(?i)^in re\b|\bcase\b|\(supra")
_OPENING_NAME = re.compile(r"(?!Id\b|Ibid|AIR\b)[A-Z][^\d\[]*?(?=,? *(?:\(?\d|\[|at |\(?supra|AIR\b|$))")
_UNREAD_NAME = re.compile(
    r"""
    (?P<words> \S+ \ (?:v|vs|Vs|versus) \.? (?: \ (?: [A-Z(&]\S* | of | the | and | others | another ) )*? )
    [\ ,(\[]* $
    """,
    re.X,
)
"""Parties that were not read as a name, just before a citation that therefore seems to have none."""
_MARKS_A_COURT = re.compile(r"[.\d]|Court|[A-Z]{2}")
_AROUND_A_COURT = re.compile(r"^(?:(?:decided|by|in|of|the) +)+|,? +(?:decided|dated|filed|on| )+$")
_NAME_REACH = 150  # characters
_YEAR = re.compile(rf"(?<![\w/-]) {patterns.YEAR} (?![\w/-])", re.X)
_SOURCE = re.compile(r"[ ,]*[(\[](?P<words>quoting|citing|following|applying|relying on)(?: from)?,? +")
_IS_A_COMMENT = re.compile(
    r"""["“‘'] (?! \d\d $ ) | .* \b [Cc]ases? \W* $ | here-?in-?after | for\ short | .* \b (?:Act|Rules) \b""", re.X
)
"""A bracket with a quotation, a nickname or a statute."""
_OPENS_A_PART = re.compile(
    r"(?:per|en|at|in|vide|see|paras?|paragraphs?|pp?|pages?|slip|supra|opinion|plurality|majority|minority|dissent\w*"
    r"|concurr\w+|decided|dated|reported|no|bench|\w+[ -][Jj]udges?)\b"
)
_DATES_THE_DECISION = re.compile(
    rf"(?: (?! \w+ing\b ) \w+ \ ){{0,2}} (?: decision | judge?ment | opinion ) \ (?:of|in) \ {patterns.YEAR} $",
    re.X,
)
_MIN_PROSE_WORDS = 4  # in lower case, for some words to be the writer's prose


def parse_citations(text: str, mentions: Sequence[CaseMention], jurisdiction: Jurisdiction) -> list[ParsedCitation]:
    """Return the parsed citation for each of the mentions in a cleaned draft, which must be in order."""
    parsed, previous_end = [], 0
    for place, mention in enumerate(mentions):
        previous = mentions[place - 1] if place else None
        following = mentions[place + 1] if place + 1 < len(mentions) else None
        ceiling = max(mention.end, following.start) if following else len(text)
        end = citation_end(text, mention.start, mention.end, ceiling)
        parts = _Parser(text, mention, end, jurisdiction).parse()
        if not mention.second and (
            name := _UNREAD_NAME.search(text, max(previous_end, mention.start - _NAME_REACH), mention.start)
        ):
            parts.insert(0, Unparsed(*name.span("words"), name["words"]))
        if earlier := history_before(text, previous, previous_end, mention.start):
            parts.insert(0, earlier)
        parts += _read_links(text, end, following)
        parts += read_attributes(text, (mention.start, end), (previous_end, ceiling), jurisdiction)
        parsed.append(ParsedCitation(mention, tuple(parts)))
        previous_end = end
    return parsed


def _read_links(text: str, end: int, following: CaseMention | None) -> list[Part]:
    """Return the parts after a citation's end that link it to another case: its history, or what it quotes."""
    if following and (source := _SOURCE.fullmatch(text, end, following.start)):
        return [Source(*source.span("words"), source["words"], following)]
    parts: list[Part] = []
    while history := history_after(text, end, following):
        parts.append(history)
        end = history.end
    return parts


class _Parser:
    """Takes the parts out of one citation, the least ambiguous first. `_rest` is what is still to be read."""

    def __init__(self, text: str, mention: CaseMention, end: int, jurisdiction: Jurisdiction) -> None:
        self._mention, self._jurisdiction = mention, jurisdiction
        self._written = self._rest = re.sub(r"\s", " ", text[mention.start : end])
        self._parts: list[Part] = []

    def parse(self) -> list[Part]:
        """Return all the parts, in order."""
        self._read_parties()
        self._read_absorbed_history()
        for found in patterns.STATE_OF_A_CIRCUIT.finditer(self._rest):
            self._take(*found.span("state"))
        self._read_publication_status()
        self._read_louisiana_citation()
        self._read_comments()
        self._read_reports()
        self._read_ordinal()
        self._read_dates_and_dockets()
        self._read_pinpoints()
        self._read_opinion()
        self._read_bench()
        for found in _YEAR.finditer(self._rest):
            self._parts.append(Year(*self._take(*found.span()), int(found[0])))
        for found in _STRETCH.finditer(self._rest):
            self._read_remaining(found.start(), found.start() + len(found[0].rstrip(" ,:=–—-")))
        return sorted(self._parts, key=lambda part: part.start)

    def _take(self, start: int, end: int) -> tuple[int, int, str]:
        """Mark a span of the citation as read, and return its offsets in the draft and its words."""
        self._rest = self._rest[:start] + _TAKEN * (end - start) + self._rest[end:]
        return self._mention.start + start, self._mention.start + end, " ".join(self._written[start:end].split())

    def _find_party(self, party: str, start: int) -> tuple[int, int] | None:
        """Return the span of a party's name from an offset on, whatever its spacing and punctuation; or None."""
        offsets = [at for at in range(start, self._mention.end - self._mention.start) if self._written[at].isalnum()]
        wanted = "".join(filter(str.isalnum, party))
        found = "".join(self._written[at] for at in offsets).find(wanted) if wanted else -1
        return (offsets[found], offsets[found + len(wanted) - 1] + 1) if found >= 0 else None

    def _read_parties(self) -> None:
        mention = self._mention
        first = self._find_party(mention.first, 0)
        second = self._find_party(mention.second, first[1] if first else 0)
        is_a_name = bool(mention.second or _CALLED_A_CASE.search(self._written))
        if first and (second or not mention.second):
            end, second_name = (second or first)[1], mention.second
            # In "Rao v. State (1984), Ind., 460 N.E.2d 5", the year and the court were read as more of the name.
            if second and (year := patterns.YEAR_AFTER_A_NAME.search(self._written, second[0], end + 1)):
                end, second_name = year.start(), self._written[second[0] : year.start()]
            self._parts.append(Parties(*self._take(first[0], end), mention.first, second_name, is_a_name))
        elif mention.first and (written := _OPENING_NAME.match(self._rest)):
            # A short form has the names of the case that it leads to, and an acronym has been spelled out.
            names = (written[0], "") if mention.short else (mention.first, mention.second)
            self._parts.append(Parties(*self._take(*written.span()), *names, is_a_name))
        elif mention.first and not mention.short:
            # The name stands apart from the citation, in the sentence before it.
            start, title = mention.start, mention.title or ""
            self._parts.append(Parties(start, start, title, mention.first, mention.second, is_a_name))
        if nickname := self._find_party(mention.nickname, 0):
            self._take(*nickname)

    def _read_absorbed_history(self) -> None:
        """Read history, such as "cert. denied, 500 U.S. 9 (1991)", that is within the mention and runs to its end."""
        length = self._mention.end - self._mention.start
        for comma in re.finditer(r"[,;(]|\. ", self._rest[:length]):
            if history := history_after(self._rest, comma.end(), None):
                span = self._take(history.start, length)
                self._parts.append(History(*span, history.kind, None, is_appeal=False, is_qualified=False))
                return

    def _read_publication_status(self) -> None:
        """Read "unpublished" and the like, where it is a whole item of a bracket: "(per curiam; unpublished)"."""
        for start, end in list(outer_brackets(self._rest)):
            if _is_prose(patterns.PUBLICATION_STATUS.sub("", self._rest[start:end])):
                continue
            for found in patterns.PUBLICATION_STATUS.finditer(self._rest, start, end):
                before = re.sub(r"per curiam$", "", self._rest[start : found.start()].rstrip())
                after = re.sub(r"^per curiam(?: opinion)?", "", self._rest[found.end() : end].lstrip())
                if before.rstrip().endswith(("(", "[", ",", ";")) and after.startswith((")", "]", ",", ";")):
                    self._parts.append(PublicationStatus(*self._take(*found.span()), not found["unpublished"]))

    def _read_louisiana_citation(self) -> None:
        if found := patterns.LOUISIANA.search(self._rest):
            self._parts.append(LouisianaNumber(*self._take(*found.span("number"))))
            self._take(found.start(), found.start("number"))
            self._parts.append(Court(*self._take(*found.span("court")), "lactapp" if found["of_appeal"] else "la"))
            date = parse_date(f"{found['day']}{full_year(found['year'])}", day_first=False)
            span = self._take(*found.span("date"))
            self._parts.append(Date(*span, date) if date else Unparsed(*span))

    def _read_comments(self) -> None:
        for start, end in list(outer_brackets(self._rest)):
            words = self._rest[start + 1 : end - 1].strip()
            if history := history_after(self._rest, start, None):
                span = self._take(start + 1, end - 1)
                self._parts.append(History(*span, history.kind, None, False, history.is_qualified))
            elif start + self._mention.start >= self._mention.end and _is_a_comment(words):
                self._parts.append(Comment(*self._take(start, end)))

    def _read_reports(self) -> None:
        keys = []
        for citation in list(self._jurisdiction.readers.find_citations(self._rest, self._jurisdiction)):
            mark = patterns.UNPUBLISHED_MARK.search(self._rest, citation.start, citation.end)
            if mark:
                self._parts.append(PublicationStatus(*self._take(*mark.span()), is_published=False))
            span = self._take(citation.start, mark.start() if mark else citation.end)
            self._parts.append(Report(*span, citation.key, citation.year, citation.court))
            keys.append(citation.key)
        for found in patterns.VOLUME.finditer(self._rest):
            self._parts.append(
                Volume(*self._take(*found.span()), found["volume"], found["reporter"], bool(found["blank"]))
            )
        for key in self._mention.citations if not self._mention.short else ():
            if key not in keys:
                self._read_implied_report(key)

    def _read_ordinal(self) -> None:
        """Pass over the "(3)" of "Rao v. Sen (3)", where a report says which decision that is."""
        if not any(isinstance(part, Report) for part in self._parts) and not self._mention.short:
            return
        for part in self._parts:
            if isinstance(part, Parties) and (
                found := patterns.ORDINAL.match(self._rest, part.end - self._mention.start)
            ):
                self._take(*found.span())

    def _read_implied_report(self, key: str) -> None:
        """Read a report that only its context spells out, such as "907 id. 188" or "ante, p. 33"."""
        numbers = re.findall(r"\d+", key)
        found = re.search(rf"(?:\b{numbers[0]}\D{{1,30}}?|\b(?:ante|post)\D{{1,9}})?\b{numbers[-1]}\b", self._rest)
        start, end, _ = self._take(*found.span()) if found else self._take(0, 0)
        self._parts.append(Report(start, end, key, key, 0, ""))

    def _read_dates_and_dockets(self) -> None:
        for found in patterns.DATE.finditer(self._rest):
            date = parse_date(found[0], self._jurisdiction.day_first)
            span = self._take(*found.span())
            self._parts.append(Date(*span, date) if date else Unparsed(*span))
        for found in patterns.DOCKET_ENTRY.finditer(self._rest):
            self._parts.append(PinpointWords(*self._take(*found.span()), ()))
        for found in patterns.DOCKET.finditer(self._rest):
            self._parts.append(Docket(*self._take(*found.span())))

    def _read_pinpoints(self) -> None:
        for found in patterns.POINTS_TO_A_NOTE.finditer(self._rest):
            self._take(*found.span())
        for report in [part for part in self._parts if isinstance(part, Report | Volume)]:
            pages = patterns.BARE_PAGES.match(self._rest, report.end - self._mention.start)
            if pages and not _is_a_year(pages["pages"], report):
                self._parts.append(PinpointWords(*self._take(*pages.span("pages")), _first_pages(pages["pages"])))
        for found in patterns.PINPOINT.finditer(self._rest):
            self._parts.append(PinpointWords(*self._take(*found.span()), _first_pages(found["pages"] or "")))

    def _read_opinion(self) -> None:
        """Read the judges' names and the words for a kind of opinion, which together make one part."""
        judges, kinds = list(patterns.JUDGE.finditer(self._rest)), list(patterns.OPINION_KIND.finditer(self._rest))
        names = [name for found in judges for name in re.split(r",? (?:and|&) |, ", found["titled"] or found["names"])]
        spans = sorted(self._take(*found.span()) for found in (*judges, *kinds))
        found_kinds = [(found.lastgroup or "").replace("_", " ") for found in kinds]
        if "dissent" in found_kinds:
            # "Concurring in part and dissenting in part" is one opinion.
            found_kinds = [kind for kind in found_kinds if kind != "concurrence"]
        for kind in dict.fromkeys(found_kinds or ([""] if judges else [])):
            words = ", ".join(words for *_, words in spans)
            self._parts.append(OpinionNote(spans[0][0], spans[-1][1], words, tuple(names), kind))

    def _read_bench(self) -> None:
        for found in patterns.BENCH.finditer(self._rest):
            self._parts.append(Bench(*self._take(*found.span()), patterns.bench_size(found), is_minimum=False))
        for name, size in self._jurisdiction.citation_style.named_benches.items():
            for found in re.finditer(re.escape(name), self._rest):
                self._parts.append(Bench(*self._take(*found.span()), size, is_minimum=True))

    def _read_remaining(self, start: int, end: int) -> None:
        """Read some words that no other part has taken: a court, connecting words or prose. Others are unparsed."""
        words = self._rest[start:end]
        if all(map(self._is_connecting, _WORD.findall(words))) and not self._is_a_court(words):
            return
        # Before the report, a bare place is part of a party's name, as in "State of Bihar (Jharkhand)".
        is_a_place = not _MARKS_A_COURT.search(words) and any(
            isinstance(part, Report) and part.start > self._mention.start + start for part in self._parts
        )
        name = _AROUND_A_COURT.sub("", words)
        if not is_a_place and (code := find_court_in_prose(name, self._jurisdiction)):
            self._parts.append(Court(*self._take(start, end)[:2], name, code))
        elif letters(words) in self._jurisdiction.citation_style.lower_benches:
            self._parts.append(Court(*self._take(start, end), BELOW_APEX))
        elif _is_prose(words):
            self._parts.append(Comment(*self._take(start, end)))
        else:
            self._parts.append(Unparsed(*self._take(start, end)))

    def _is_a_court(self, words: str) -> bool:
        return words[0].isupper() and bool(self._jurisdiction.readers.find_court(words, self._jurisdiction))

    def _is_connecting(self, word: str) -> bool:
        """Return whether a word joins parts, is a footnote's mark, or is one of the name's, as in "(Shaw II)"."""
        if word.lower() in patterns.CONNECTING_WORDS or word.lower() in self._jurisdiction.party_noise:
            return True
        return (not word.isascii() and word.isdigit()) or word in _WORD.findall(self._mention.title or "")


def _is_a_comment(words: str) -> bool:
    """Return whether the words in a bracket are the writer's own, rather than a part that can be compared."""
    if _IS_A_COMMENT.match(words):
        return True
    if _OPENS_A_PART.match(words) or _DATES_THE_DECISION.match(words) or patterns.JUDGE.match(words):
        return False
    return bool(re.match(r"[a-z]+\b", words)) or _is_prose(words)


def _is_prose(words: str) -> bool:
    """Return whether some words are part of a sentence, and give no year or court that could be wrong."""
    is_long = len(re.findall(r"\b[a-z]{2,}\b", words)) >= _MIN_PROSE_WORDS
    return is_long and not re.search(rf"\b{patterns.YEAR}\b | High\ Court | Cir\b", words, re.X)


def _is_a_year(pages: str, report: Part) -> bool:
    """Return whether the number after a report is a year, because it is too far from the first page to be a page."""
    first_page = int(re.findall(r"\d+", report.words)[-1])
    return bool(_YEAR.fullmatch(pages)) and not 0 <= int(pages) - first_page <= 300


def _first_pages(pages: str) -> tuple[int, ...]:
    """Return the first page of each range in words such as "495-97, 501". A star page is not the report's."""
    return tuple(_numbers(re.sub(r" ?(?:[-–—]|to) ?\d+|\*\d+", "", pages)))


def _numbers(words: str) -> Iterator[int]:
    return map(int, re.findall(r"\d+", words))
