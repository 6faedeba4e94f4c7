"""The shared finder of mentions of statutes, which joins provisions to the Act that they belong to.

This module alone decides a provision's Act. It gives one only where the text does, and otherwise leaves it unknown.
That a text names an Act for one section says nothing of another: a draft on the IPC also cites the CrPC.
"""

import re
from collections import defaultdict

from legalsim.citations.statutes.acts import ActName, find_act_names
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.citations.statutes.provisions import ProvisionList, find_provisions, read_numbers
from legalsim.jurisdiction import Jurisdiction
from legalsim.statutes.catalogue import Catalogue, split_year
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
_OF_SOMETHING_ELSE = re.compile(r"\s+of\s+(?:the\s+)?[A-Za-z]")
_MAX_CHAIN_GAP = 30  # characters
_ALIAS = re.compile(r"[A-Z][\w.&]{1,15}")


class _Acts:
    """Gives each name in one text its Act, remembering what the text has defined and named so far."""

    def __init__(self, names: list[ActName], catalogue: Catalogue, as_of: int, adjective: str) -> None:
        self.catalogue, self.as_of, self.adjective = catalogue, as_of, adjective
        self.defined: dict[str, str] = {}
        self.named: dict[str, set[str]] = defaultdict(set)
        self.last: dict[str, str] = {}
        self.years: dict[str, set[int]] = defaultdict(set)
        self.by_year: dict[tuple[str, int], set[str]] = defaultdict(set)
        self.spellings: dict[str, str] = {}
        self.families: dict[str, set[str]] = defaultdict(set)
        """For each kind, such as "Act" or "Rules", the enactments that the whole text names."""
        for name in names:
            if not name.vague and "Amendment" not in name.name:
                self.families[name.kind].add(self._family(name))
            if name.year and not name.vague:
                self.years[self._family(name)].add(name.year)
                self.by_year[name.kind, name.year].add(self._title(name, name.year))

    def _family(self, name: ActName) -> str:
        """Return the key that Acts of one name share, whatever their years."""
        return self.catalogue.key(split_year(self.catalogue.title(name.name))[0])

    def _title(self, name: ActName, year: int) -> str:
        spelling = self.spellings.setdefault(
            self.catalogue.key(name.name), name.name.removeprefix(f"{self.adjective} ")
        )
        return self.catalogue.title(spelling, year, self.as_of)

    def resolve(self, name: ActName) -> str | None:
        """Return the title of the Act that a name means, or None. The names must be given in the text's order."""
        alias = self.catalogue.key(f"{name.year} {name.kind}" if name.vague and name.year else name.name)
        if name.points_back:
            title = self.defined.get(self.catalogue.key(f"said {name.kind}")) or self.last.get(name.kind)
        elif alias in self.defined and (name.vague or not name.year):
            title = self.defined[alias]
        elif name.vague:
            title = self._vague(name)
        else:
            title = self._named(name)
        if title:
            self.last[name.kind] = title
            if not name.vague and "Amendment" not in title:
                self.named[name.kind].add(title)
            if name.defines:
                self.defined[self.catalogue.key(re.sub(r"(\w+) of (\d{4})", r"\2 \1", name.defines))] = title
        return title

    def _named(self, name: ActName) -> str:
        """Return the title for a full name. One with no year may take the only year that the text gives it."""
        years = self.years[self._family(name)]
        if name.year or len(years) != 1:
            return self._title(name, name.year)
        # One passing mention of a repealed code does not turn every bare "CrPC" into it.
        current = self._title(name, 0)
        stated = self._title(name, next(iter(years)))
        return current if current in self.named[name.kind] else stated

    def _vague(self, name: ActName) -> str | None:
        """Return the title for a name such as "the Act", or None if the text does not make it clear."""
        if name.year:
            titles = self.by_year[name.kind, name.year]
            return next(iter(titles)) if len(titles) == 1 else None
        if name.name.title() != name.kind:
            return None
        # "The Act" is clear only in a text that names one. "The Code" beside the IPC is often the CrPC.
        named = self.named[name.kind]
        is_clear = len(named) == len(self.families[name.kind]) == 1 and name.kind != "Code"
        return next(iter(named)) if is_clear else None


class _Joiner:
    """Joins each of one text's lists of provisions to the name of an Act beside it."""

    def __init__(self, text: str, names: list[ActName], acts: _Acts) -> None:
        self._text, self._acts = text, acts
        self._titles = {name.start: (name, acts.resolve(name)) for name in names}
        self._starts_by_end = {name.end: name.start for name in names}
        self._used: set[int] = set()
        self._leading: dict[int, int] = {}
        """The start of the name that leads a list, by the list's start."""
        self._is_last_attached = False
        self._last_kind = ""
        self.mentions: list[StatuteMention] = []
        """One for each list, the last first."""
        self.bare: list[tuple[ProvisionList, StatuteMention]] = []
        """Those with no Act after them."""
        self.guessed: list[StatuteMention] = []
        """Those whose Act is that of "the Act", or of the next provision."""
        self.of_an_unclear_act: list[tuple[str, StatuteMention]] = []
        """Those of "the Act" or "the Code" where that name is unclear, each with the name's last word."""
        self.of_other_things: set[tuple[str, str]] = set()
        """The kind and number of each that belongs to something else, as "Article 8 of the Convention" does."""

    def find_leading_names(self, lists: list[ProvisionList]) -> None:
        """Note each list that follows its Act's name, as in "IPC Section 302, CrPC Section 438". They come in order."""
        text, trailing, list_starts = self._text, set(), {listed.start for listed in lists}
        for listed in lists:
            gap = _TO_ACT.match(text, listed.end)
            following = self._titles.get(gap.end() if gap else listed.end)
            start = self._name_before(listed.start)
            has_comma = start is not None and "," in text[self._titles[start][0].end : listed.start]
            leads_the_next = following and not list_starts.isdisjoint(range(following[0].end, following[0].end + 4))
            is_of_the_next = following and (not leads_the_next or is_of_something_else(text, listed.end))
            if start is None or start in trailing or is_of_the_next or is_of_something_else(text, listed.end):
                trailing.update([following[0].start] if following else [])
            elif (following or not has_comma) and self._titles[start][1] and not self._titles[start][0].vague:
                self._leading[listed.start] = start

    def _name_before(self, offset: int) -> int | None:
        """Return the start of the name that ends just before an offset, or None."""
        for end in range(offset - 4, offset):
            if end in self._starts_by_end and _FROM_ACT.fullmatch(self._text, end, offset):
                return self._starts_by_end[end]
        return None

    def join_to_following(self, listed: ProvisionList) -> None:
        """Add a mention for a list, with the Act that is named after it.

        The lists must come last first, since "section 3 read with section 4 of ..." takes the Act of the next.
        """
        mention = StatuteMention(listed.start, listed.end, None, listed.numbers)
        is_led = listed.start in self._leading
        self._is_last_attached = not is_led and (
            self._takes_a_name(listed, mention) or self._takes_the_next(listed, mention)
        )
        if not self._is_last_attached:
            if is_of_something_else(self._text, listed.end):
                self.of_other_things.update((listed.kind, number) for number in listed.numbers)
            else:
                self.bare.append((listed, mention))
        self.mentions.append(mention)
        self._last_kind = listed.kind

    def _takes_a_name(self, listed: ProvisionList, mention: StatuteMention) -> bool:
        """Give the mention the Act whose name follows its list, and return whether there is such a name."""
        gap, key, defined = _TO_ACT.match(self._text, listed.end), self._acts.catalogue.key, self._acts.defined
        place = gap.end() if gap else listed.end
        if place in self._titles and "\n\n" not in self._text[listed.end : place]:
            name, mention.act = self._titles[place]
            mention.end = name.end
            self._used.add(place)
            if name.vague and not (name.year or name.points_back or key(name.name) in defined):
                if mention.act:
                    self.guessed.append(mention)
                elif name.name.title() == name.kind:
                    self.of_an_unclear_act.append((name.kind, mention))
            return True
        if (alias := _ALIAS.match(self._text, place)) and key(alias[0]) in defined:
            mention.act, mention.end = defined[key(alias[0])], alias.end()
            return True
        return False

    def _takes_the_next(self, listed: ProvisionList, mention: StatuteMention) -> bool:
        """Give the mention the Act of the next list, and return whether the two are chained."""
        if not self._is_last_attached:
            return False
        following = self.mentions[-1]
        is_near = following.start - listed.end < _MAX_CHAIN_GAP
        if not (is_near and _CHAIN.fullmatch(self._text, listed.end, max(listed.end, following.start))):
            return False
        can_share = _can_share_an_act(listed.kind, self._last_kind, following)
        if self._text.endswith("between ", 0, listed.start) or (
            not can_share and self._name_before(listed.start) is not None
        ):
            self.bare.append((listed, mention))
        else:
            mention.act = following.act if can_share else None
            self.guessed.append(mention)
        return True

    def join_to_preceding(self) -> None:
        """Give each list that has no Act after it the one just before it, as in "Limitation Act, section 5"."""
        last: tuple[ProvisionList, StatuteMention] | None = None
        for listed, mention in reversed(self.bare):
            start = self._name_before(listed.start)
            is_near = last and last[0].kind == listed.kind and listed.start - last[0].end < _MAX_CHAIN_GAP
            if start is not None and start not in self._used:
                mention.act, mention.start = self._titles[start][1], start
                self._used.add(start)
                last = listed, mention
            elif last and is_near and _CHAIN.fullmatch(self._text, last[0].end, listed.start):
                mention.act, last = last[1].act, (listed, mention)
                self.guessed.append(mention)

    def unjoined_names(self) -> list[tuple[ActName, str | None]]:
        """Return the names that no list was joined to, each with its Act's title."""
        return [self._titles[start] for start in self._titles.keys() - self._used]


def find_statutes(text: str, jurisdiction: Jurisdiction, catalogue: Catalogue, as_of: int = 0) -> list[StatuteMention]:
    """Return the mentions in a cleaned text, in order. The day `as_of` chooses between Acts of one name."""
    style = jurisdiction.act_style
    names, lists = list(find_act_names(text, catalogue, style)), find_provisions(text, style)[::-1]
    joiner = _Joiner(text, names, _Acts(names, catalogue, as_of, style.adjective))
    joiner.find_leading_names(lists[::-1])
    for listed in lists:
        joiner.join_to_following(listed)
    joiner.join_to_preceding()
    articles = [mention for listed, mention in zip(lists, joiner.mentions, strict=True) if listed.kind == "article"]
    whole_acts = [
        _mention_of_name(text, name, title, style)
        for name, title in joiner.unjoined_names()
        if _names_an_act(name, title)
    ]
    mentions = joiner.mentions + whole_acts
    _check_guesses(joiner.guessed, mentions)
    bare = [(listed, mention) for listed, mention in joiner.bare if not mention.act]
    acts_by_number = _acts_by_number(mentions)
    _resolve_unclear_acts(joiner.of_an_unclear_act, acts_by_number)
    bare = [pair for pair in bare if joiner.of_other_things.isdisjoint((pair[0].kind, n) for n in pair[0].numbers)]
    _resolve_bare_provisions(bare, acts_by_number, {mention.act for mention in mentions if mention.act}, jurisdiction)
    _check_numbers([*joiner.guessed, *(mention for _, mention in bare)], articles, catalogue)
    if style.keeps_articles_apart:
        _mark_articles(articles)
    return _without_overlaps(mentions)


def _check_numbers(unsure: list[StatuteMention], articles: list[StatuteMention], catalogue: Catalogue) -> None:
    """Make an Act unknown where it was only inferred, and has no such section."""
    article_ids = set(map(id, articles))
    for mention in unsure:
        if (
            mention.act
            and id(mention) not in article_ids
            and not catalogue.may_have(mention.act, mention.provisions[0])
        ):
            mention.act = None


def _mark_articles(articles: list[StatuteMention]) -> None:
    """Write "Article" before each article of an Act's schedule, which is not the section with its number."""
    for mention in articles:
        if mention.act and not mention.act.startswith("Constitution"):
            mention.provisions = [f"Article {number}" for number in mention.provisions]


def is_of_something_else(text: str, end: int) -> bool:
    """Return whether "of" and a name follow the provision that ends here, as in "section 2 of the lease"."""
    return bool(_OF_SOMETHING_ELSE.match(text[end : end + 12]))


def _can_share_an_act(kind: str, following_kind: str, following: StatuteMention) -> bool:
    """Return whether a provision can belong to the Act of the one that follows it.

    Article 14 does not take the Act of "section 5 of the Limitation Act", nor section 8 that of "Rule 3 of the Rules".
    """
    act = following.act or ""
    if (kind == "article") != act.startswith("Constitution"):
        return False
    if kind == "section":
        return following_kind not in ("rule", "regulation")
    if kind == "order":
        return following_kind == "order" or "Civil Procedure" in act
    return True


def _names_an_act(name: ActName, title: str | None) -> bool:
    """Return whether a name counts as a mention of an Act by itself, which "the Act" does not."""
    return bool(title) and not (name.vague and not name.year)


def _mention_of_name(text: str, name: ActName, title: str | None, style: ActStyle) -> StatuteMention:
    """Return the mention of a whole Act or, for an abbreviation, of the bare numbers beside it: "302/34 IPC"."""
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
    """Make an Act unknown where it was taken from "the Act" or the next provision, and the text says otherwise."""
    unsure = set(map(id, guessed))
    acts_by_number: dict[str, set[str]] = defaultdict(set)
    for mention in mentions:
        for number in mention.provisions if mention.act and id(mention) not in unsure else ():
            acts_by_number[number].add(mention.act or "")
    for mention in guessed:
        stated = {act for act in acts_by_number[mention.provisions[0]] if not act.startswith("Constitution")}
        if mention.act and stated and mention.act not in acts_by_number[mention.provisions[0]]:
            mention.act = None


def _acts_by_number(mentions: list[StatuteMention]) -> dict[str, set[str]]:
    """Return the Acts that the text gives with each provision's number."""
    acts_by_number: dict[str, set[str]] = defaultdict(set)
    for mention in mentions:
        for number in mention.provisions if mention.act else ():
            acts_by_number[number].add(mention.act or "")
    return acts_by_number


def _acts_with_all(numbers: list[str], acts_by_number: dict[str, set[str]]) -> set[str]:
    """Return the Acts that the text gives with every one of these numbers."""
    return set.intersection(*(acts_by_number[number] for number in numbers))


def _resolve_unclear_acts(unclear: list[tuple[str, StatuteMention]], acts_by_number: dict[str, set[str]]) -> None:
    """Give "section 7 of the Code" the only Code that the text gives a section 7, and likewise for "the Act"."""
    for kind, mention in unclear:
        choices = [act for act in _acts_with_all(mention.provisions, acts_by_number) if kind in act]
        if len(choices) == 1:
            mention.act = choices[0]


def _resolve_bare_provisions(
    bare: list[tuple[ProvisionList, StatuteMention]],
    acts_by_number: dict[str, set[str]],
    named: set[str],
    jurisdiction: Jurisdiction,
) -> None:
    """Give a provision with no Act beside it the only Act that the text gives it elsewhere.

    Few enactments have Articles or Orders. So an Article is also the Constitution's, and an Order is the Code of Civil
    Procedure's, if the text names that and no other enactment that is known to have them.
    """
    has_schedule_articles = any(jurisdiction.act_style.with_articles.search(title) for title in named)
    has_other_orders = any("Court Rules" in title for title in named)
    for listed, mention in bare:
        choices = _acts_with_all(listed.numbers, acts_by_number)
        if listed.kind == "article":
            choices &= {jurisdiction.constitution}
            if not choices and not has_schedule_articles:
                choices = named & {jurisdiction.constitution}
        elif listed.kind == "order" and not choices and not has_other_orders:
            choices = named & {jurisdiction.civil_procedure}
        elif listed.kind == "section":
            choices -= {jurisdiction.constitution}
        if len(choices) == 1:
            mention.act = next(iter(choices))


def _without_overlaps(mentions: list[StatuteMention]) -> list[StatuteMention]:
    disjoint: list[StatuteMention] = []
    for mention in sorted(mentions, key=lambda mention: (mention.start, -mention.end)):
        if not disjoint or mention.start >= disjoint[-1].end:
            disjoint.append(mention)
    return disjoint
