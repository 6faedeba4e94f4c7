"""Mentions of statutes: provisions joined to the Act that they belong to."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from legalsim.citations.statutes.acts import ActName, find_act_names
from legalsim.citations.statutes.provisions import ProvisionList, find_provisions, read_numbers
from legalsim.jurisdiction import Jurisdiction
from legalsim.statutes.catalogue import Catalogue, name_key, split_year
from legalsim.statutes.model import provision_key
from legalsim.styles import ActStyle

_TO_ACT = re.compile(
    r"""
    [\s,.]{0,30}+
    (?: (?: etc\.? | respectively | proviso ) [\s,]{1,3} )?
    (?: (?: of | under | in | to ) \s{1,24}+ ){0,2}                   # section 7 "of
    (?: (?: the | this | that | our | said | aforesaid | above | same | new | old ) \s{1,24}+ ){0,3}  # the said" Act
    [\"'“‘(]?
    """,
    re.X | re.I,
)
_CHAIN = re.compile(r"[\s,]*(?:(?:and|or|&|/|r/w\.?|read with|also|under|as well as|with|of|to|the)\s*)*", re.I)
_FROM_ACT = re.compile(r"[\s,:–—-]{1,4}")
_NUMBERS_BEFORE = re.compile(r"(?<![\w./(-])\d[\dA-Z/(),& -]{0,40}$")
_ALIAS = re.compile(r"[A-Z][\w.&]{1,15}")


@dataclass
class StatuteMention:
    start: int
    end: int
    act: str | None
    """None where the text does not show which Act is meant."""
    provisions: list[str] = field(default_factory=list)

    def keys(self) -> list[str]:
        if not self.act:
            return []
        return [provision_key(self.act, number) for number in self.provisions] or [self.act]


class _Acts:
    """Gives each name in one text its Act, remembering what the text has defined and named so far."""

    def __init__(self, names: list[ActName], catalogue: Catalogue, as_of: int, adjective: str) -> None:
        self.catalogue, self.as_of, self.adjective = catalogue, as_of, adjective
        self.defined: dict[str, str] = {}
        self.named: dict[str, Counter[str]] = defaultdict(Counter)
        self.last: dict[str, str] = {}
        self.years: dict[str, set[int]] = defaultdict(set)
        self.by_year: dict[tuple[str, int], set[str]] = defaultdict(set)
        self.spellings: dict[str, str] = {}
        for name in names:
            if name.year and not name.vague:
                self.years[self._family(name)].add(name.year)
                self.by_year[name.kind, name.year].add(self._title(name, name.year))

    def _family(self, name: ActName) -> str:
        return name_key(split_year(self.catalogue.title(name.name))[0])

    def _title(self, name: ActName, year: int) -> str:
        spelling = self.spellings.setdefault(name_key(name.name), name.name.removeprefix(f"{self.adjective} "))
        return self.catalogue.title(spelling, year, self.as_of)

    def resolve(self, name: ActName) -> str | None:
        alias = name_key(f"{name.year} {name.kind}" if name.vague and name.year else name.name)
        if name.points_back:
            title = self.defined.get(name_key(f"said {name.kind}")) or self.last.get(name.kind)
        elif alias in self.defined and (name.vague or not name.year):
            title = self.defined[alias]
        elif name.vague:
            title = self._vague(name)
        else:
            title = self._named(name)
        if title:
            self.last[name.kind] = title
            if not name.vague and "Amendment" not in title:
                self.named[name.kind][title] += 1
            if name.defines:
                self.defined[name_key(re.sub(r"(\w+) of (\d{4})", r"\2 \1", name.defines))] = title
        return title

    def _named(self, name: ActName) -> str:
        years = self.years[self._family(name)]
        if name.year or len(years) != 1:
            return self._title(name, name.year)
        # One passing mention of a repealed code does not turn every bare "CrPC" into it.
        current = self._title(name, 0)
        stated = self._title(name, next(iter(years)))
        return current if self.named[name.kind][current] else stated

    def _vague(self, name: ActName) -> str | None:
        if name.year:
            titles = self.by_year[name.kind, name.year]
            return next(iter(titles)) if len(titles) == 1 else None
        if name.name.title() != name.kind:
            return None
        counts, last = self.named[name.kind], self.last.get(name.kind)
        if len(counts) > 50 or not counts:
            return last
        return max(counts, key=lambda title: (counts[title], title == last))


def find_statutes(text: str, jurisdiction: Jurisdiction, catalogue: Catalogue, as_of: int = 0) -> list[StatuteMention]:
    """The mentions in a cleaned text, in order. `as_of` chooses between Acts of one name."""
    style = jurisdiction.act_style
    names = list(find_act_names(text, catalogue, style))
    acts = _Acts(names, catalogue, as_of, style.adjective)
    titles = {name.start: (name, acts.resolve(name)) for name in names}
    ends = {name.end: name.start for name in names}
    lists = find_provisions(text, style)
    used: set[int] = set()
    mentions: list[StatuteMention] = []
    bare: list[tuple[ProvisionList, StatuteMention]] = []
    guessed: list[StatuteMention] = []
    attached = False
    for listed in reversed(lists):
        mention = StatuteMention(listed.start, listed.end, None, listed.numbers)
        gap = _TO_ACT.match(text, listed.end)
        place = gap.end() if gap else listed.end
        chained = attached and mentions[-1].start - listed.end < 30
        attached = True
        if place in titles and "\n\n" not in text[listed.end : place]:
            name, mention.act = titles[place]
            mention.end = name.end
            used.add(place)
            if name.vague and not (name.year or name.points_back or name_key(name.name) in acts.defined):
                guessed.append(mention)
        elif (alias := _ALIAS.match(text, place)) and name_key(alias[0]) in acts.defined:
            mention.act, mention.end = acts.defined[name_key(alias[0])], alias.end()
        elif chained and _CHAIN.fullmatch(text, listed.end, max(listed.end, mentions[-1].start)):
            mention.act = mentions[-1].act if _same_kind(listed, mentions[-1]) else None
            if text.endswith("between ", 0, listed.start):
                mention.act = None
                bare.append((listed, mention))
            else:
                guessed.append(mention)
        else:
            attached = False
            if not re.match(r"\s+of\s+(?:the\s+)?[A-Za-z]", text[listed.end : listed.end + 12]):
                bare.append((listed, mention))
        mentions.append(mention)
    for listed, mention in bare:
        before = (ends[end] for end in range(listed.start - 4, listed.start) if end in ends)
        start = next((start for start in before if start not in used), None)
        if start is not None and _FROM_ACT.fullmatch(text, titles[start][0].end, listed.start):
            mention.act, mention.start = titles[start][1], start
            used.add(start)
    articles = [mention for listed, mention in zip(reversed(lists), mentions, strict=True) if listed.kind == "article"]
    mentions += [_alone(text, *titles[start], style) for start in titles.keys() - used if _counts(*titles[start])]
    _check_guesses(guessed, mentions)
    bare = [(listed, mention) for listed, mention in bare if not mention.act]
    _infer_acts(bare, mentions, jurisdiction)
    article_ids = set(map(id, articles))
    for mention in [*guessed, *(mention for _, mention in bare)]:
        if (
            mention.act
            and id(mention) not in article_ids
            and not catalogue.may_have(mention.act, mention.provisions[0])
        ):
            mention.act = None
    for mention in articles if style.keeps_articles_apart else ():
        if mention.act and not mention.act.startswith("Constitution"):
            mention.provisions = [f"Article {number}" for number in mention.provisions]
    return _without_overlaps(mentions)


def _same_kind(listed: ProvisionList, following: StatuteMention) -> bool:
    """Article 14 does not take the Act of the "section 5 of the Limitation Act" that follows it."""
    return (listed.kind == "article") == (following.act or "").startswith("Constitution")


def _counts(name: ActName, title: str | None) -> bool:
    return bool(title) and not (name.vague and not name.year)


def _alone(text: str, name: ActName, title: str | None, style: ActStyle) -> StatuteMention:
    """A whole Act, unless it is an abbreviation with bare numbers beside it: "302/34 IPC", "IPC 302"."""
    if " " not in name.name.replace(". ", ".") and name.kind != "Constitution" and not name.vague:
        if before := _NUMBERS_BEFORE.search(text, max(0, name.start - 41), name.start):
            numbers, end = read_numbers(text, before.start(), style, plural=False)
            if numbers and not text[end : name.start].strip():
                return StatuteMention(before.start(), name.end, title, numbers)
        if text[name.end : name.end + 1] == " " and text[name.end - 1] != ".":
            numbers, end = read_numbers(text, name.end + 1, style, plural=False)
            if numbers:
                return StatuteMention(name.start, end, title, numbers)
    return StatuteMention(name.start, name.end, title)


def _check_guesses(guessed: list[StatuteMention], mentions: list[StatuteMention]) -> None:
    """An Act that was taken from "the Act", or from the next provision, is unknown if the text says otherwise."""
    unsure = set(map(id, guessed))
    homes: dict[str, set[str]] = defaultdict(set)
    for mention in mentions:
        for number in mention.provisions if mention.act and id(mention) not in unsure else ():
            homes[number].add(mention.act or "")
    for mention in guessed:
        stated = {act for act in homes[mention.provisions[0]] if not act.startswith("Constitution")}
        if mention.act and stated and mention.act not in homes[mention.provisions[0]]:
            mention.act = None


def _infer_acts(
    bare: list[tuple[ProvisionList, StatuteMention]], mentions: list[StatuteMention], jurisdiction: Jurisdiction
) -> None:
    """Gives a bare provision an Act where the rest of the text leaves only one choice."""
    homes: dict[str, set[str]] = defaultdict(set)
    for mention in mentions:
        for number in mention.provisions if mention.act else ():
            homes[number].add(mention.act or "")
    named = {mention.act for mention in mentions if mention.act}
    statutes = named - {jurisdiction.constitution}
    has_schedule_articles = any(jurisdiction.act_style.with_articles.search(title) for title in named)
    for listed, mention in bare:
        choices = homes[listed.numbers[0]]
        if listed.kind == "article":
            choices = choices & {jurisdiction.constitution}
            choices = choices or (set() if has_schedule_articles else named & {jurisdiction.constitution})
        elif listed.kind == "order":
            choices = choices or named & {jurisdiction.civil_procedure}
        elif listed.kind == "section":
            choices = choices - {jurisdiction.constitution} or statutes
        if len(choices) == 1:
            mention.act = next(iter(choices))


def _without_overlaps(mentions: list[StatuteMention]) -> list[StatuteMention]:
    kept: list[StatuteMention] = []
    for mention in sorted(mentions, key=lambda mention: (mention.start, -mention.end)):
        if not kept or mention.start >= kept[-1].end:
            kept.append(mention)
    return kept
