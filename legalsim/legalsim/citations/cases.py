"""Mentions of cases: a name, its parallel citations, or a short form that points back to one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from legalsim.citations.parties import find_names
from legalsim.citations.reporters import Citation, find_citations, series_of
from legalsim.jurisdiction import Jurisdiction

_PINPOINT = r"(?:(?:at\s+)?(?:pp?|pages?|paras?)\.?\s*\d[\d\s,-]{0,12})?"
_NAME_TO_CITATION = re.compile(
    r"[\s,.:;(\[\]{'\"”=-]*(?:\(?supra\)?|\(\d\d?\)|etc\.?|['’]s case|case)?[\s,.:(\[-]*"
    r"(?:(?:which is |as |since )?(?:reported|decided) (?:in|as|at)[\s:(\[]*)?(?:L\.?R\.?\s*)?[(\[]?",
    re.I,
)
_PARALLEL = re.compile(rf"[\s,)\]]*{_PINPOINT}[\s)\]]*(?:[:=,;/]|equivalent to)?[\s(\[]*")
_CITATION_TO_NAME = re.compile(r"[\s,:(\[-]*(?:in the case of|in|titled)?\s*")
_YEAR_AFTER = re.compile(r"[\s,]{0,3}[(\[]((?:18|19|20)\d\d)[)\]]|,\s((?:19|20)\d\d)(?=[.,;]|$)")
_SHORT_MARK = re.compile(r"\(\s?[Ss]upra\s?\)|, supra\b|['’]s?\s[Cc]ase\b")
_SHORT_NAME = re.compile(r"(?:(?:[A-Z][\w.'’-]{0,24}|&|of)\s{1,3}){0,5}[A-Z][\w.'’-]{1,24}(?:\scase)?\s{0,24}$")
_IN_RE = re.compile(r"[Rr]e(?<=[Ii]n [Rr]e)\b[:.,]?\s{1,3}((?:(?:[A-Z][\w.'’-]{0,24}|of|the)\s?){1,10})")
_LONGEST_GAP = 70


@dataclass
class CaseMention:
    start: int
    end: int
    first: str = ""
    second: str = ""
    """The parties as written. A short form has only `first`."""
    citations: list[str] = field(default_factory=list)
    """Parallel citations, each in its one spelling."""
    year: int = 0
    court: str = ""
    short: bool = False
    """A form such as "Maneka Gandhi (supra)", which needs an earlier mention."""
    treatment: str = ""
    """"overruled" or "per incuriam", where the sentence says so of this case."""

    @property
    def title(self) -> str | None:
        return f"{self.first} v {self.second}" if self.second else self.first or None

    @property
    def label(self) -> str:
        return ", ".join(filter(None, [self.title, " : ".join(self.citations)]))

    def absorb(self, citation: Citation) -> None:
        self.start, self.end = min(self.start, citation.start), max(self.end, citation.end)
        self.citations.append(citation.key)
        self.year = min(filter(None, (self.year, citation.year)), default=0)
        self.court = self.court or citation.court


def find_cases(text: str, jurisdiction: Jurisdiction) -> list[CaseMention]:
    """The mentions in a cleaned text, in order."""
    citations = list(find_citations(text, jurisdiction))
    fences = [(citation.start, citation.end) for citation in citations]
    names = [CaseMention(*name) for name in find_names(text, fences)]
    pieces: list[CaseMention | Citation] = [*names, *citations, *_partial_names(text)]
    mentions: list[CaseMention] = []
    for piece in sorted(pieces, key=lambda piece: (piece.start, -piece.end)):
        last = mentions[-1] if mentions else None
        if isinstance(piece, Citation):
            if not (last and _continues(text, last, piece)):
                mentions.append(last := CaseMention(piece.start, piece.end))
            last.absorb(piece)
        elif not last or piece.start >= last.end:
            mentions.append(piece)
    return _join_trailing_names(text, mentions)


def _partial_names(text: str) -> Iterator[CaseMention]:
    for mark in _SHORT_MARK.finditer(text):
        if name := _SHORT_NAME.search(text, max(0, mark.start() - 70), mark.start()):
            lead = re.match(r"(?:(?:In|See|The|of|Also|Similarly|Following|Thus|Again|Court|Bench)\s+)*", name[0])
            skipped = lead.end() if lead else 0
            if party := re.sub(r"(?:['’]s)?(?:\scase)?\s*$", "", name[0][skipped:]):
                yield CaseMention(name.start() + skipped, mark.end(), " ".join(party.split()), short=True)
    for match in _IN_RE.finditer(text):
        party = re.sub(r"\s(?:AIR|of|the)$", "", match[1].strip())
        if party[0].isupper() or " " in party:
            yield CaseMention(match.start() - 3, match.start(1) + len(party), f"In re {party}")


def _continues(text: str, mention: CaseMention, citation: Citation) -> bool:
    if citation.start - mention.end > _LONGEST_GAP:
        return False
    gap = re.sub(" +", " ", text[mention.end : citation.start]).strip(" ")
    if not mention.citations:
        return bool(_NAME_TO_CITATION.fullmatch(gap)) and "\n\n" not in gap
    return (
        bool(_PARALLEL.fullmatch(gap))
        and series_of(citation.key) not in map(series_of, mention.citations)
        and (not (mention.year and citation.year) or abs(mention.year - citation.year) <= 2)
        and (not (mention.court and citation.court) or mention.court == citation.court)
    )


def _join_trailing_names(text: str, mentions: list[CaseMention]) -> list[CaseMention]:
    """Joins "AIR 1954 Bom 305, Madholal v. Asian Assurance", and gives a bare name the year after it."""
    joined: list[CaseMention] = []
    for mention in mentions:
        last = joined[-1] if joined else None
        if mention.second and not mention.citations:
            near = last and not last.first and mention.start - last.end < 24
            if last and near and _CITATION_TO_NAME.fullmatch(text, last.end, mention.start):
                last.first, last.second, last.end = mention.first, mention.second, mention.end
                continue
            if year := _YEAR_AFTER.match(text, mention.end):
                mention.year = int(year[1] or year[2])
        joined.append(mention)
    # "The appellant's case" is no authority: a possessive needs a citation, a supra or an earlier name.
    known: set[str] = set()
    kept = []
    for mention in joined:
        words = set(re.findall(r"\w{3,}", f"{mention.first} {mention.second}".lower()))
        if not mention.short:
            known |= words - {"state", "union", "india", "government"}
        elif not (mention.citations or words & known or "upra" in text[mention.start : mention.end + 10]):
            continue
        kept.append(mention)
    return kept
