"""How a case stands, in one line, and the steps of the history by which it came to stand so."""

from legalsim.arrays.ragged import distinct
from legalsim.citator import kinds
from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.authorities.authority import Authorities, Authority
from legalsim_plugin.citator.answered_doubts import find_answer
from legalsim_plugin.citator.descriptions import describe_finding
from legalsim_plugin.citator.finding import CautionReason, Finding, day_of, only_negative
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.citator.warnings import is_worth_a_caution, select_warnings
from legalsim_plugin.results import Standing, Treatment

_FOLLOWED = "followed"
_UNKNOWN = "unknown"
_VERBS = {kinds.PARTLY_OVERRULED: "overruled", kinds.PER_INCURIAM: "held per incuriam"}
_NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve thirteen".split()


def find_standing(
    treated: Authority, findings: list[Finding], warnings: list[Treatment], statements: StatementIndex
) -> Standing:
    """Return a case's standing from its weighed findings, and the warnings that were made from them.

    The line gives its first warning; or else a doubt and its answer; or else its affirmance; or else how it is used.
    """
    authorities, negative = treated.authorities, only_negative(findings)
    if warnings:
        finding = select_warnings(authorities, negative)[0]
        gravity, line = kinds.gravity_of(finding.kind), _in_words(authorities, finding, warnings[0])
        if gravity == kinds.DOUBTFUL:
            line += "; outcome not known"
        return Standing(_capitalise(line), gravity, warnings[0])
    if (answered := _answered_doubts(findings)) and (answer := find_answer(treated, findings)):
        doubt, treatment = answered[0], describe_finding(authorities, answer)
        raised = "Referred" if doubt.kind == kinds.REFERRED else "Doubted"
        if doubt.agent is not None and (year := authorities[doubt.agent].year):
            raised += f" in {year}"
        return Standing(f"{raised}; {_in_words(authorities, answer, treatment)}", kinds.SOUND, treatment)
    if affirmances := _affirmances(findings):
        treatment = describe_finding(authorities, affirmances[0])
        return Standing(_capitalise(_in_words(authorities, affirmances[0], treatment)), kinds.SOUND, treatment)
    standing = _standing_by_use(treated, statements)
    if any(map(is_worth_a_caution, negative)):
        return Standing(f"{standing.line}; possible negative treatment", kinds.DOUBTFUL)
    return standing


def find_history(treated: Authority, findings: list[Finding]) -> list[Treatment]:
    """Return one step for each case that doubted, upheld, affirmed or unsettled this one, the earliest first."""
    authorities, negative = treated.authorities, only_negative(findings)
    warnings = select_warnings(authorities, negative)
    answer = find_answer(treated, findings) if _answered_doubts(findings) else None
    doubts = [
        finding
        for finding in negative
        if finding.kind in kinds.UNDECIDED and finding.doubt in (None, CautionReason.ANSWERED)
    ]
    doubts = [doubt for doubt in doubts if doubt.agent is not None] or doubts[:1]
    first_warning_day = day_of(authorities, warnings[0]) if warnings else 0
    earlier_criticism = [
        finding
        for finding in negative
        if finding.is_first_hand and not finding.doubt and day_of(authorities, finding) < first_warning_day
    ]
    steps: dict[int, Finding] = {}
    for finding in (*warnings, *filter(None, [answer]), *_affirmances(findings), *doubts, *earlier_criticism):
        steps.setdefault(-1 - finding.source if finding.agent is None else finding.agent, finding)
    ordered = sorted(steps.values(), key=lambda step: (day_of(authorities, step), step.kind not in kinds.UNDECIDED))
    return [describe_finding(authorities, finding) for finding in ordered]


def _standing_by_use(treated: Authority, statements: StatementIndex) -> Standing:
    """Return how often a case is followed or else cited. It reads no text, since every result shows it."""
    table, indices = statements.table, statements.about(treated, (kinds.FOLLOWED, kinds.UPHELD))
    followers = statements.source_rows(indices[(table.weights[indices] == kinds.FIRM) & (table.agents[indices] < 0)])
    rows, cases = followers if len(followers) else treated.citing_rows, treated.authorities.cases
    if not len(rows):
        return Standing("No judgment here cites it", _UNKNOWN)
    count, year = len(distinct(cases.first_copies[rows])), int(cases.days[rows].max()) // ONE_YEAR
    times = {1: "once", 2: "twice"}.get(count, f"{count:,} times")
    if year:
        times += f", in {year}" if count == 1 else f", last in {year}"
    if not len(followers):
        return Standing(f"Cited {times}", _UNKNOWN)
    cited = len(treated.citing_rows)
    return Standing(f"Followed {times}" + (f"; cited {cited:,} times" if cited > count else ""), _FOLLOWED)


def _in_words(authorities: Authorities, finding: Finding, treatment: Treatment) -> str:
    """Return a treatment as a phrase, such as "overruled in part by B (2015, three judges), on Article 226"."""
    words = _VERBS.get(finding.kind, finding.kind) + (" in part" if treatment.is_partial else "")
    if finding.agent is not None:
        words += f" by {_with_year_and_bench(authorities[finding.agent])}"
    else:
        words += f" by {treatment.by.title}" if treatment.names_who else f", according to {treatment.by.title}"
    return ", ".join(filter(None, [words, treatment.point, "prospectively" if treatment.is_prospective else None]))


def _with_year_and_bench(treating: Authority) -> str:
    """Return a case's name as in "B (2015, three judges)"."""
    facts = [str(treating.year)] if treating.year else []
    if size := treating.bench_size:
        number = _NUMBER_WORDS[size - 1] if size <= len(_NUMBER_WORDS) else size
        facts.append(f"{number} {'judges' if size > 1 else 'judge'}")
    return f"{treating.record.label} ({', '.join(facts)})" if facts else treating.record.label


def _capitalise(line: str) -> str:
    return line[0].upper() + line[1:]


def _answered_doubts(findings: list[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.doubt is CautionReason.ANSWERED]


def _affirmances(findings: list[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.kind == kinds.AFFIRMED and not finding.doubt]
