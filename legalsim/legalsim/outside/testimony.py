"""What the judgments that cite a case say of it. Each judgment has one vote, so misprints are outvoted."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from legalsim.case import Case
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import has_two_parties, ordinal_in, split_title, tidy_title
from legalsim.citations.cases.reporters import court_code, preference, series_of
from legalsim.headers.capitals import in_title_case
from legalsim.jurisdiction import BELOW_APEX, Jurisdiction
from legalsim.text.dates import day_number

Fold = Callable[[str, str], Name]
LISTED_VOTES = 1_000_000
"""What the court's own register counts for, against the judgments' votes."""
_REPORTING_LAG = 2  # years


@dataclass(frozen=True, slots=True)
class Profile:
    """What is known of a case. A number that nobody states is 0."""

    title: str = ""
    printed: Mapping[str, int] = field(default_factory=dict)
    """The votes for each citation, misprints too."""
    year: int = 0
    """That of its decision if the day is known, and otherwise that of its earliest report."""
    court: str = ""
    day: int = 0
    witnesses: int = 0
    """How many judgments cite it."""
    listed: Case | None = None
    """Its entry in the court's register."""
    spellings: tuple[str, ...] = ()
    """Every title that a judgment or the register gives it."""

    @property
    def ordinal(self) -> int:
        return ordinal_in(self.title)

    def citations(self, law: Jurisdiction) -> list[str]:
        """The most printed in each series, in the order that lawyers prefer."""
        usual: dict[str, str] = {}
        for key in sorted(self.printed, key=lambda key: -self.printed[key]):
            usual.setdefault(series_of(key), key)
        return sorted(usual.values(), key=lambda key: preference(key, law))

    @classmethod
    def of_mention(cls, mention: CaseMention) -> "Profile":
        printed = dict.fromkeys(mention.citations, 1)
        return cls(mention.title or "", printed, mention.year, mention.court, mention.day, 1)


class Testimony:
    """For each kind of fact, the rows of the judgments that state each value. `facts` is its stored form."""

    def __init__(self, facts: dict[str, dict[str, list[int]]] | None = None) -> None:
        self.facts = facts or {}

    def hear(self, row: int, mention: CaseMention, citations: list[str]) -> None:
        """`citations` are those of the mention's that are not another case's."""
        stated = [("cites", "it"), ("title", mention.title), ("year", mention.year), ("court", mention.court)]
        stated += [("day", mention.day), *(("citation", key) for key in citations)]
        for fact, value in stated:
            if value:
                rows = self.facts.setdefault(fact, {}).setdefault(str(value), [])
                if row not in rows[-1:]:
                    rows.append(row)

    def profile(self, count: Callable[[list[int]], int], fold: Fold, law: Jurisdiction, listed: Case | None) -> Profile:
        """`count` gives the number of votes that some rows have: none for a removed judgment, and one for copies."""
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        for fact, values in self.facts.items():
            votes[fact] = +Counter({value: count(rows) for value, rows in values.items()})
        title, day = _best_title(votes["title"], fold, law), int(_commonest(votes["day"]) or 0)
        year, court = int(_commonest(votes["year"]) or 0), _best_court(votes["court"])
        if day and not 0 <= year - day // 10000 <= _REPORTING_LAG:
            day = 0
        if listed:
            votes["citation"].update(dict.fromkeys(listed.citations, LISTED_VOTES))
            title = title if has_two_parties(title) else listed.title or title
            day, court = day_number(listed.date), court_code(listed.court, law) or court
        witnesses = votes["cites"].total()
        printed, spellings = dict(votes["citation"]), (*votes["title"], *(listed.titles if listed else ()))
        return Profile(title, printed, day // 10000 or year, court, day, witnesses, listed, spellings)


def _commonest(votes: Counter[str]) -> str:
    return max(votes, key=votes.__getitem__, default="")


def _best_title(votes: Counter[str], fold: Fold, law: Jurisdiction) -> str:
    """The commonest spelling of the commonest name. Any name with both parties beats a short form."""
    titles = list(filter(has_two_parties, votes)) or [title for title in votes if fold(title, "")[0].words]
    if len(titles) > 1:
        names = {title: fold(*split_title(title)) for title in titles}
        by_name: Counter[Name] = Counter()
        for title, name in names.items():
            by_name[name] += votes[title]
        titles.sort(key=lambda title: (-by_name[names[title]], -votes[title], len(title)))
    return law.citation_style.titled(in_title_case(tidy_title(titles[0]), law)) if titles else ""


def _best_court(votes: Counter[str]) -> str:
    """The words before a mention may speak of a lower court, whatever it cites, so a named court outranks them."""
    named = Counter({court: count for court, count in votes.items() if court != BELOW_APEX})
    return _commonest(named or votes)
