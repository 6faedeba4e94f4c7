"""Whether courts vouch for the name and citation that a draft gives to a case whose text is not held."""

from dataclasses import dataclass, field, replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import differs_in_one, series_of
from legalsim.citations.names import thresholds
from legalsim.outside.evidence import LISTED_VOTES, Profile
from legalsim.outside.matching import OUTVOTED
from legalsim_plugin.check.corroboration import is_corroborated, printed_citations
from legalsim_plugin.check.report import NOT_HELD, UNCLEAR, WRONG_CITATION, Problem
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import rows_of_citation
from legalsim_plugin.lookup.outside import outside_holders, outside_matcher
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.lookup.resolving import resolver_of

_MOST_CANDIDATES = 5
_NEAR_YEARS = 2


@dataclass(frozen=True)
class Vouched:
    """Which case one of a draft's authorities is, and how its citations compare."""

    number: int | None = None
    """The case that is meant, if one is."""
    judgments: int = 0
    """How many print the draft's citation for it or, if the draft gives none, cite it at all."""
    problems: list[Problem] = field(default_factory=list)
    unconfirmed: list[str] = field(default_factory=list)
    """The draft's citations that nothing here gives for it."""
    doubts: list[str] = field(default_factory=list)
    candidates: list[int] = field(default_factory=list)
    printed_once: list[str] = field(default_factory=list)
    """The draft's citations that only one judgment gives for it."""
    is_presumed: bool = False
    """Whether `number` is only the likeliest of several decisions between the same parties."""


def namesake_problem(difference: str) -> Problem:
    """Return the problem of a citation that is unknown here, though another is known for the same parties."""
    return Problem(
        NOT_HELD,
        f"No decision between these parties is known here by this citation. {difference} The draft's may be another "
        "decision, or a wrong citation: look it up before you cite it.",
    )


def is_called(
    snapshot: Snapshot, mention: CaseMention, number: int, least: float = thresholds.CONFIRMED_WITH_ITS_CITATION
) -> bool:
    """Stricter than gathering is: an invented name must not pass by sharing "State of Punjab" with a real one."""
    resolver, matcher = resolver_of(snapshot), outside_matcher(snapshot).matcher
    name, authorities = resolver.name(mention), authorities_of(snapshot)
    if not name[0].words or number - authorities.held in snapshot.graph.outside.names.uses(name):
        return True
    titles = [resolver.matcher.fold_title(one) for one in authorities.profile(number).spellings]
    # A judgment may have cut the name down to "Kumar v Union of India".
    titles = [*filter(matcher.is_distinctive, titles), *authorities.names(number)]
    in_full = [title for title in titles if title[1].words]
    for title in in_full if name[1].words and in_full else titles:
        if name[1].words and title[1].words:
            similarity = matcher.similarity_either_way(name, title)
        else:
            short, full = (title, name) if name[1].words else (name, title)
            similarity = matcher.either_party(short[0], full) if matcher.is_distinctive(short) else 0.0
        if similarity >= least:
            return True
    return False


def other_holders(snapshot: Snapshot, mention: CaseMention, key: str) -> list[int]:
    """The outside cases with other parties whose usual citation this is."""
    authorities = authorities_of(snapshot)
    return [
        number
        for number in outside_holders(snapshot, key)
        if key in authorities.case(number).citations
        and authorities.case(number).title
        and not is_called(snapshot, mention, number)
    ]


def vouch(snapshot: Snapshot, mention: CaseMention, number: int | None) -> Vouched:
    """`number` is the outside case that the mention was taken for, if any."""
    if not snapshot.format.has_outside_cases:
        return Vouched()
    authorities = authorities_of(snapshot)
    if number is not None and mention.first and not authorities.case(number).title:
        words = f"{authorities.key(number)} is printed here only without a name, so the name is not confirmed."
        return Vouched(problems=[Problem(UNCLEAR, words)])
    if number is not None and not is_called(snapshot, mention, number):
        number = None
    if not mention.citations:
        if number is None:
            return Vouched(candidates=_namesakes(snapshot, mention)[:_MOST_CANDIDATES])
        return Vouched(number, authorities.witnesses(number))
    if number is None and (nearly := _with_one_of_its_parties(snapshot, mention)):
        return nearly
    taken = _taken(snapshot, mention, number)
    number = _meant(snapshot, mention, bool(taken)) if number is None else number
    return Vouched(problems=taken) if number is None else _with_its_citations(snapshot, mention, number, taken)


def _with_one_of_its_parties(snapshot: Snapshot, mention: CaseMention) -> Vouched | None:
    """Courts write "Railroad Co. v. McDade" too. An exact citation and one party make the case, with a doubt."""
    resolver, authorities = resolver_of(snapshot), authorities_of(snapshot)
    for key in mention.citations if snapshot.law.has_exact_citations else ():
        for number in other_holders(snapshot, mention, key):
            if resolver.matcher.share_a_party(resolver.name(mention), authorities.names(number)[0]):
                doubt = f"The draft's name for it is not quite the one that courts give {key}: "
                found = _with_its_citations(snapshot, mention, number, [])
                return replace(found, doubts=[*found.doubts, f"{doubt}{authorities.case(number).label}."])
    return None


def _namesakes(snapshot: Snapshot, mention: CaseMention) -> list[int]:
    """The most cited first."""
    name, authorities = resolver_of(snapshot).name(mention), authorities_of(snapshot)
    found = outside_matcher(snapshot).namesakes(name) if name[0].words else []
    return sorted((one.number for one in found), key=lambda number: -authorities.witnesses(number))


def _meant(snapshot: Snapshot, mention: CaseMention, is_taken: bool) -> int | None:
    """The case of that name, unless the name is so common that the draft may as well mean one that nobody cites."""
    authorities = authorities_of(snapshot)
    numbers = [
        number
        for number in _namesakes(snapshot, mention)
        if is_called(snapshot, mention, number, thresholds.CONFIRMED_WITHOUT_A_CITATION)
    ]
    for number in numbers:
        if any(differs_in_one(key, usual) for key in mention.citations for usual in authorities.case(number).citations):
            return number
    # Where citations are exact, one that is far from a namesake's is that of another case.
    name = resolver_of(snapshot).name(mention)
    is_telling = not snapshot.law.has_exact_citations and outside_matcher(snapshot).matcher.is_identifying(name)
    for number in numbers:
        is_in_time = mention.year and abs(mention.year - (authorities.year(number) or 0)) <= _NEAR_YEARS
        if is_taken or is_in_time or (is_telling and authorities.is_attested(number)):
            return number
    return None


def _taken(snapshot: Snapshot, mention: CaseMention, number: int | None) -> list[Problem]:
    problems = []
    for key in mention.citations:
        if number is not None and key in authorities_of(snapshot).case(number).citations:
            continue
        held = [row for row in rows_of_citation(snapshot, key) if not resolver_of(snapshot).fits(mention, row)]
        holders = held or other_holders(snapshot, mention, key)
        for other in [one for one in holders if is_corroborated(printed_citations(snapshot, one)[key])][:1]:
            title = authorities_of(snapshot).case(other).label
            problems.append(Problem(WRONG_CITATION, f"{key} is the citation of {title}."))
    return problems


def _with_its_citations(snapshot: Snapshot, mention: CaseMention, number: int, taken: list[Problem]) -> Vouched:
    profile = authorities_of(snapshot).profile(number)
    usual = {series_of(key): key for key in profile.citations(snapshot.law)}
    confirmed, unconfirmed, outvoted = list[str](), list[str](), dict[str, str]()
    for key in mention.citations:
        right = usual.get(series_of(key))
        if not right:
            unconfirmed.append(key)
        elif OUTVOTED * profile.printed.get(key, 0) > profile.printed[right]:
            confirmed.append(key)
        else:
            outvoted[key] = right
    differences = [_correction(key, right, profile) for key, right in outvoted.items()]
    is_near = any(key in profile.printed or differs_in_one(key, right) for key, right in outvoted.items())
    if outvoted and not (confirmed or taken or is_near):
        problem = namesake_problem(" ".join(differences))
        return Vouched(problems=[problem], unconfirmed=mention.citations, candidates=[number])
    is_certain = any(is_corroborated(profile.printed[right]) for right in outvoted.values())
    year = authorities_of(snapshot).year(number)
    if snapshot.law.has_exact_citations and confirmed and year and mention.year not in (0, year):
        is_attested = authorities_of(snapshot).is_attested(number)
        witnesses = "courts give" if is_attested else "one judgment gives"
        differences.append(f"The draft gives the year {mention.year}, but {witnesses} {year}.")
        is_certain = is_certain or is_attested
    if taken and not differences and usual:
        differences.append(f"Courts cite this case as {snapshot.law.citation_style.listed(usual.values())}.")
    if is_certain or taken:
        message = " ".join([*differences, *(one.message for one in taken)])
        return Vouched(number, 0, [Problem(WRONG_CITATION, message)])
    if differences:
        return Vouched(number, doubts=differences)
    not_printed = f"Nothing here gives it {' or '.join(unconfirmed)}, so that citation is not confirmed."
    if not confirmed:
        return Vouched(number, 0, [Problem(UNCLEAR, f"It may be {reference(snapshot, number).title}. {not_printed}")])
    votes = max(profile.printed[key] % LISTED_VOTES for key in confirmed)
    printed_once = [key for key in confirmed if not is_corroborated(profile.printed[key])]
    return Vouched(number, votes, unconfirmed=unconfirmed, printed_once=printed_once)


def _correction(key: str, right: str, profile: Profile) -> str:
    votes = profile.printed[right]
    witnesses = "one judgment gives" if votes == 1 else f"{votes} judgments give"
    return f"The draft gives {key}, but {'the register gives' if votes >= LISTED_VOTES else witnesses} {right}."
