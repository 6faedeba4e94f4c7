"""What the judgments that cite a case say of it. Each judgment has one vote, so misprints are outvoted.

A "day" is a date as the integer YYYYMMDD. The "register" is a court's own list of its decisions, given as metadata.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
import orjson

from legalsim.case import Case
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import has_two_parties, ordinal_in, tidy_title
from legalsim.citations.cases.reporters import court_code, preference, series_of
from legalsim.citations.names.capitals import in_title_case
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher
from legalsim.jurisdiction import BELOW_APEX, Jurisdiction
from legalsim.text.dates import ONE_YEAR, day_number

LISTED_VOTES = 1_000_000
"""The votes that a citation gets for being in the register, which outweigh those of any judgments."""
_MAX_REPORTING_LAG_YEARS = 2

VoteCounter = Callable[[list[int]], int]
"""Gives the number of votes that some rows have."""


@dataclass(frozen=True, slots=True)
class Profile:
    """What is known of a cited-only case. A number that nobody states is 0."""

    title: str = ""
    printed: Mapping[str, int] = field(default_factory=dict)
    """Each citation that is printed for it, misprints too, with its votes."""
    year: int = 0
    """That of its decision if the day is known, and otherwise that of its earliest report."""
    court: str = ""
    day: int = 0
    citing_count: int = 0
    """How many judgments cite it."""
    listed: Case | None = None
    """Its entry in the register."""
    spellings: tuple[str, ...] = ()
    """Every title that a judgment or the register gives it."""

    @classmethod
    def of_mention(cls, mention: CaseMention) -> "Profile":
        """Return the profile that one mention gives."""
        printed = dict.fromkeys(mention.citations, 1)
        return cls(mention.title or "", printed, mention.year, mention.court, mention.day, citing_count=1)

    @property
    def ordinal(self) -> int:
        """The number in a title such as "Sunil Batra (II)", or 0."""
        return ordinal_in(self.title)

    @property
    def series(self) -> set[str]:
        """The series of reports in which it is cited."""
        return set(map(series_of, self.printed))

    def citations(self, jurisdiction: Jurisdiction) -> list[str]:
        """Return its most printed citation in each series, in the order that lawyers prefer."""
        usual: dict[str, str] = {}
        for citation in sorted(self.printed, key=lambda citation: -self.printed[citation]):
            usual.setdefault(series_of(citation), citation)
        return sorted(usual.values(), key=lambda citation: preference(citation, jurisdiction))


def vote_counter(present: np.ndarray, first_copies: np.ndarray) -> VoteCounter:
    """Return a counter for which a removed judgment has no vote, and copies of one judgment have one between them."""

    def count(rows: list[int]) -> int:
        if len(rows) == 1:
            return int(present[rows[0]])
        return len(set(first_copies[rows][present[rows]].tolist()))

    return count


class CitingEvidence:
    """What each citing judgment says of one case.

    `facts[kind][value]` lists the rows of the judgments that state a value. The kinds are "title", "year", "court",
    "day" and "citation". The kind "cites" has the one value "it", with every citing judgment.
    """

    def __init__(self, facts: dict[str, dict[str, list[int]]] | None = None) -> None:
        self.facts = facts or {}

    @classmethod
    def from_json(cls, stored: str) -> "CitingEvidence":
        """Return the evidence that `to_json` wrote."""
        return cls(orjson.loads(stored))

    def to_json(self) -> str:
        """Return the form in which a collection stores the evidence."""
        return orjson.dumps(self.facts).decode()

    def add(self, row: int, mention: CaseMention, citations: list[str]) -> None:
        """Record a mention in the judgment at a row. `citations` are those of its own that are no other case's."""
        stated = [("cites", "it"), ("title", mention.title), ("year", mention.year), ("court", mention.court)]
        stated += [("day", mention.day), *(("citation", citation) for citation in citations)]
        for kind, value in stated:
            if value:
                rows = self.facts.setdefault(kind, {}).setdefault(str(value), [])
                if not rows or rows[-1] != row:
                    rows.append(row)

    def profile(
        self, count_votes: VoteCounter, matcher: NameMatcher, jurisdiction: Jurisdiction, listed: Case | None
    ) -> Profile:
        """Return the profile that most judgments agree on. `listed`, its entry in the register, outranks them."""
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        for kind, values in self.facts.items():
            # The plus sign drops the values that have no votes.
            votes[kind] = +Counter({value: count_votes(rows) for value, rows in values.items()})
        title, court = _best_title(votes["title"], matcher, jurisdiction), _best_court(votes["court"])
        year, day = int(_winner(votes["year"]) or 0), int(_outright_winner(votes["day"]) or 0)
        if day and not 0 <= year - day // ONE_YEAR <= _MAX_REPORTING_LAG_YEARS:
            day = 0
        if listed:
            votes["citation"].update(dict.fromkeys(listed.citations, LISTED_VOTES))
            title = title if has_two_parties(title) else listed.title or title
            day, court = day_number(listed.date), court_code(listed.court, jurisdiction) or court
            year = listed.first_day // ONE_YEAR or year
        return Profile(
            title=title,
            printed=dict(votes["citation"]),
            year=day // ONE_YEAR or year,
            court=court,
            day=day,
            citing_count=votes["cites"].total(),
            listed=listed,
            spellings=(*votes["title"], *(listed.titles if listed else ())),
        )


def _winner(votes: Counter[str]) -> str:
    return max(votes, key=votes.__getitem__, default="")


def _outright_winner(votes: Counter[str]) -> str:
    """Return the value with more votes than any other, or "" if there is a tie."""
    leaders = votes.most_common(2)
    is_tied = len(leaders) == 2 and leaders[0][1] == leaders[1][1]
    return "" if is_tied else _winner(votes)


def _best_title(votes: Counter[str], matcher: NameMatcher, jurisdiction: Jurisdiction) -> str:
    """Return the commonest spelling of the commonest name. Any name with both parties beats a short form."""
    titles = list(filter(has_two_parties, votes)) or [title for title in votes if matcher.fold(title)[0].words]
    if not titles:
        return ""
    if len(titles) > 1:
        names = {title: matcher.fold_title(title) for title in titles}
        by_name: Counter[Name] = Counter()
        for title, name in names.items():
            by_name[name] += votes[title]
        titles.sort(key=lambda title: (-by_name[names[title]], -votes[title], len(title)))
    return jurisdiction.citation_style.titled(in_title_case(tidy_title(titles[0]), jurisdiction))


def _best_court(votes: Counter[str]) -> str:
    """Return the commonest court, preferring a named one: words before a mention may speak of any lower court."""
    named = Counter({court: count for court, count in votes.items() if court != BELOW_APEX})
    return _winner(named or votes)
