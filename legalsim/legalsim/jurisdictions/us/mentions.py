"""Mentions of cases: a name with its parallel citations, and the short forms that point back to one."""

import re
from collections.abc import Iterator
from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import series_of
from legalsim.jurisdiction import BELOW_APEX
from legalsim.jurisdictions.us.citation_forms import Printed
from legalsim.jurisdictions.us.courts import SUPREME_COURT, code_of_abbreviation, is_federal
from legalsim.jurisdictions.us.parties import Parties, name_ending_at, names_between
from legalsim.jurisdictions.us.pinpoints import decided_at, pinpoints_end
from legalsim.jurisdictions.us.reporters import (
    KINDS,
    UNITED_STATES_REPORTS,
    court_of,
    court_of_series,
    printed_citations,
)
from legalsim.jurisdictions.us.short_forms import ShortCitation, with_short_forms
from legalsim.text.dates import full_year

_PARALLEL = re.compile(r"\s{0,16}[,;]?\s{0,16}[(\[]?\s?")
_DOCKET = r"""
    ,? \s+ (?: (?: Case | Civil | Civ\. | Crim\. | Docket | Index | C\.A\. ) \s (?: (?:Action|A\.) \s )? )? Nos?\. \s*
    (?P<docket> (?: [A-Z]{1,4}\.?\s )? [\w:–./-]{0,24} \w (?: \s (?: Civ\.|Cr\.|[A-Z]{1,3} ) \s \d{1,6} )? )
    (?: \s? \( [A-Z]{2,4} \) ){0,2} (?: ,\s \d\d [-–] \d{1,5} ){0,4}
"""
_DOCKET_AFTER = re.compile(rf"{_DOCKET} (?: ,\s slip\ op\. (?: ,?\s at\s [\d–-]+ )? )?", re.X)
_PUBLIC_DOMAIN_NUMBER = r"""
    ,? \s+ (?: No\.\s )?
    (?P<number> \d{4} - [A-Z]{2} - \d{5} - (?: SCT | COA )
              | (?:\d\d){1,2} - (?: [A-Z]{1,2} - )? \d{3,5} (?= [^()]{0,14} \(La\. ) )
    (?: \s \( ¶¶? \s? [\d–-]+ \) | ,? \s pp?\.\s? [\d–-]+ )?
    (?: \s \( La\. (?P<of_appeal> \s? (?:Ct\.\s?)? App\. [\w.\s]{0,10}? )?
        ,? \s \d\d? / \d\d? / (?P<decided> (?:\d\d){1,2} ) \) )?
"""
"""In Louisiana and Mississippi the docket number is the public-domain citation: "09-1234 (La. 1/20/10)"."""
_PUBLIC_DOMAIN_AFTER = re.compile(_PUBLIC_DOMAIN_NUMBER, re.X)
_PUBLIC_DOMAIN_BEFORE = re.compile(rf"{_PUBLIC_DOMAIN_NUMBER} [\s,;]* $", re.X)
_BEFORE_THE_CITATION = re.compile(
    rf"""
    (?: ,? \s+ (?P<supra> supra ) )?
    (?: {_DOCKET} )?                                                # No. 17-cv-1234, 2018 WL 567
    (?: \s+ \( [^()]{{0,30}}? (?P<year> (?:1[6-9]|20)\d\d ) \)        # People v. Hall (1986) 41 Cal.3d 826
      | \s+ \( [A-Z.\ ]{{2,12}} (?:\d\w{{1,3}})? \) )?            # Smith v. Jones (C. C. A.) 5 F.2d 1
    [\s,]* [(\[]? $
    """,
    re.X,
)
_OF_CERTIORARI = re.compile(
    r"""
    [\s,;.]* \(? (?i: (?: cert(?:iorari)? | reh['’]?g | rehearing | review | rev | writ | appeal | petition ) \.?
                      \ (?: denied | den\. | granted | dismissed | ref['’]d | refused ) )
    (?: [\s,]* sub\ nom\. .{3,120}? )? [\s,]*
    """,
    re.X,
)
_AFTER_CERTIORARI = re.compile(r"certiorari(?: was)?(?: granted| denied)?[\s,.(]+$")
_IN_THIS_VOLUME = re.compile(r"(?:ante|post)\b,?\s+(?:at\s+)?(?:p\.\s*)?(?P<page>\d{1,4})\b")
_OF_AN_UNKNOWN_SERIES = re.compile(
    r"""
    ,? \  \d{1,4} \ (?! U )  # the Supreme Court's reports are all known, unless a "U.S." is misprinted
    (?: [A-Z][A-Za-z']{0,8} \.? \ ){1,4} \d  # 93 Ct. Cls. 561
    """,
    re.X,
)
_LEAD_REACH = 80  # characters
_HEAD = 600  # characters


def _parallel_runs(text: str, printed: list[Printed]) -> Iterator[tuple[list[Printed], int]]:
    """Yield each run of parallel citations, and where its last pinpoint ends."""
    run: list[Printed] = []
    for citation, following in zip(printed, [*printed[1:], None], strict=False):
        run.append(citation)
        ceiling = following.start if following else len(text)
        end = pinpoints_end(text, _with_its_range(text, citation), ceiling)
        is_new_series = following and all(series_of(following.key) != series_of(other.key) for other in run)
        if not (following and is_new_series and _are_parallel(text, end, run[0], following)):
            if text[end : end + 1] == "]" and "[" in text[run[0].end : end]:
                end += 1
            yield run, end
            run = []


def _with_its_range(text: str, citation: Printed) -> int:
    """Return where a citation ends, including the rest of a short form's range of pages."""
    last = re.match(r"[-–—](?:\d{1,5}\b|_+)", text[citation.end : citation.end + 7]) if citation.is_short else None
    return citation.end + (last.end() if last else 0)


def _are_parallel(text: str, end: int, first: Printed, following: Printed) -> bool:
    """Return whether two citations are of one decision.

    Old reports put a semicolon between parallel citations, but also between a case and the decision below.
    """
    courts = [court_of_series(citation.series) for citation in (first, following)]
    is_one_court = not all(courts) or (courts[0] == SUPREME_COURT) == (courts[1] == SUPREME_COURT)
    return (
        is_one_court and first.is_short == following.is_short and bool(_PARALLEL.fullmatch(text, end, following.start))
    )


def _with_public_domain_number(mention: CaseMention, found: re.Match[str]) -> CaseMention:
    """Return the mention with the docket number, and any court and year, of a public-domain citation."""
    mention = replace(mention, case_number=f"No. {found['number']}")
    if not found["decided"]:
        return mention
    return replace(mention, court="lactapp" if found["of_appeal"] else "la", year=full_year(found["decided"]))


def _with_name(text: str, floor: int, mention: CaseMention) -> CaseMention:
    """Return the mention with the name that stands before it, and any year or docket number between the two."""
    number = _PUBLIC_DOMAIN_BEFORE.search(text, max(floor, mention.start - _LEAD_REACH), mention.start)
    if number and (name := name_ending_at(text, floor, number.start())):
        named = replace(mention, start=name.start, first=name.first, second=name.second)
        return _with_public_domain_number(named, number)
    lead = _BEFORE_THE_CITATION.search(text, max(floor, mention.start - _LEAD_REACH), mention.start)
    name = name_ending_at(text, floor, lead.start()) if lead else None
    if not (lead and name):
        return mention
    is_a_matter = bool(re.match(r"In |Ex |Matter |Re |The ", name.first) or name.first.endswith((" Case", " Cases")))
    is_a_party = lead[0].strip(" \n") and not re.search(r"\b(?:Court|Circuit|Appeals|Board)$", name.first)
    if not (name.second or is_a_matter or is_a_party):
        return mention
    return replace(
        mention,
        start=name.start,
        first=name.first,
        second=name.second,
        short=not (name.second or is_a_matter),
        year=mention.year or int(lead["year"] or 0),
        case_number=f"No. {lead['docket']}" if lead["docket"] else "",
    )


def _court_of_a_specialty(series: str) -> str:
    """Return the court that a specialty series implies, or "" for any other series.

    Such a series may stand beside a report of the Supreme Court, but is never cited alone for its decision.
    """
    return (code_of_abbreviation(series) or BELOW_APEX) if KINDS.get(series) == "specialty" else ""


def _mention_of_run(text: str, run: list[Printed], end: int) -> CaseMention:
    """Return the mention, as yet without a name, for a run of parallel citations."""
    implied = [court for citation in run if (court := court_of(citation.volume, citation.series))]
    court = min(implied, key=lambda code: code == BELOW_APEX, default="") or _court_of_a_specialty(run[0].series)
    mention = CaseMention(run[0].start, end, court=court, year=max(citation.year for citation in run))
    mention.citations = [citation.key for citation in run if citation.page and not citation.is_short]
    if decided := decided_at(text, end):
        mention.end, mention.year = decided.end, decided.year
        # A court that does not fit the reporter is misread, or is a place: "(Mass. 1922)".
        fits = KINDS.get(run[0].series) != "federal" or is_federal(decided.court)
        mention.court = decided.court if decided.court and fits and court != SUPREME_COURT else court
    return mention


def _with_citations(text: str) -> tuple[list[CaseMention], list[ShortCitation]]:
    """Return the mentions that give a citation in full, and those that give a short one."""
    mentions, short_forms, floor = list[CaseMention](), list[ShortCitation](), 0
    for run, end in _parallel_runs(text, list(printed_citations(text))):
        mention = _mention_of_run(text, run, end)
        follows_a_case = mentions and mentions[-1].end == floor and mention.start - floor < 2 * _LEAD_REACH
        if follows_a_case and _OF_CERTIORARI.fullmatch(text, floor, mention.start):
            # A refusal to hear an appeal is no authority, and says nothing of the decision.
            mentions[-1].end = floor = mention.end
            continue
        mention, floor = _with_name(text, floor, mention), mention.end
        is_an_order = mention.court == SUPREME_COURT and _AFTER_CERTIORARI.search(
            text, max(0, mention.start - _LEAD_REACH), mention.start
        )
        if not mention.first and (is_an_order or not (run[0].page or run[0].is_short)):
            continue
        if run[0].is_short:
            short_forms.append(ShortCitation(mention, run[0]))
        else:
            mentions.append(mention)
    return mentions, short_forms


def _own_volume(text: str) -> str:
    """Return the text's own volume of the United States Reports, if a line at its head gives it, or ""."""
    for citation in printed_citations(text[:_HEAD]):
        if citation.series == UNITED_STATES_REPORTS and text[max(0, citation.start - 1) : citation.start] in ("", "\n"):
            return citation.volume
    return ""


def _by_name_alone(text: str, name: Parties, ceiling: int, volume: str) -> CaseMention:
    """Return the mention for a name with no known citation. The Reports cite their own volume as "ante, p. 33"."""
    mention = CaseMention(*name)
    gap = re.compile(r"[\s,]*").match(text, name.end)
    if gap and (near := _IN_THIS_VOLUME.match(text, gap.end(), ceiling)):
        mention.end, mention.court = near.end(), SUPREME_COURT
        mention.citations = [f"{volume} {UNITED_STATES_REPORTS} {near['page']}"] if volume else []
        return mention
    if number := _PUBLIC_DOMAIN_AFTER.match(text, name.end, ceiling):
        mention = _with_public_domain_number(replace(mention, end=number.end()), number)
    elif docket := _DOCKET_AFTER.match(text, name.end, ceiling):
        mention.end, mention.case_number = docket.end(), f"No. {docket['docket']}"
    if decided := decided_at(text, mention.end):
        mention.end, mention.court, mention.year = min(decided.end, ceiling), decided.court, decided.year
        mention.day = decided.day
    elif _OF_AN_UNKNOWN_SERIES.match(text, name.end, ceiling):
        mention.court = BELOW_APEX
    return mention


def find_cases(text: str) -> list[CaseMention]:
    """Return the mentions of cases in a cleaned text, in order, with short forms and "Id." resolved."""
    mentions, short_forms = _with_citations(text)
    taken = sorted((found.start, found.end) for found in (*mentions, *(form.mention for form in short_forms)))
    volume = _own_volume(text) if "ante" in text or "post" in text else ""
    for (_, low), (high, _) in zip([(0, 0), *taken], [*taken, (len(text), 0)], strict=True):
        names = names_between(text, low, high)
        for name, ceiling in zip(names, [*(found.start for found in names[1:]), high], strict=False):
            mentions.append(_by_name_alone(text, name, ceiling, volume))
    return with_short_forms(text, sorted(mentions, key=lambda found: found.start), short_forms)
