"""The shared finder of mentions of cases: names, their parallel citations, and short forms."""

import re
from itertools import pairwise

from legalsim.citations.cases.benches import stated_bench
from legalsim.citations.cases.mentions import CaseMention, Citation
from legalsim.citations.cases.parties import CASE_NUMBER, find_names
from legalsim.citations.cases.reporters import find_citations, series_of
from legalsim.citations.cases.short_names import find_in_re_names, find_marked_names, name_before
from legalsim.jurisdiction import BELOW_APEX, Jurisdiction
from legalsim.text.dates import ONE_YEAR, day_number, parse_date

_PINPOINT = r"(?:(?:at\s+)?(?:pp?|pages?|paras?)\.?\s*\d[\d\s,-]{0,12})?"
_NAME_TO_CITATION = re.compile(
    r"""
    [\s,.:;(\[\]{'"”=)-]*
    (?: \(?supra\)? | \( (?: \d\d? | (?-i:[IVX]{1,4}) ) \) | etc\.? | (?:['’]s\s)? [Cc]ase | (?:19|20)\d\d )?
    [\s,.:(\[-]*
    (?: (?:which\ is\ |as\ |since\ )? (?:reported|decided) \ (?:in|as|at) [\s:(\[]* )?
    (?:L\.?R\.?\s*)? [(\[]?
    """,
    re.I | re.X,
)
_REST_OF_A_PARTY = re.compile(
    r"""
    [ ,.]* (?: (?: (?!In\b|See\b) [A-Z(] [\w.'()-]* | of | the | and | & | others | etc\.? ) [ ,]+ ){0,8}
    (?i: ors | anr | others | another | etc ) \b        # a name that was cut short at "Rev.": "Mar Rao & Ors."
    """,
    re.X,
)
_PARALLEL = re.compile(rf"[\s,)\]]*{_PINPOINT}[\s)\]]*(?:[:=,;/]|equivalent to)?[\s(\[]*")
_CITATION_TO_NAME = re.compile(r"[\s,:(\[-]*(?:in the case of|in|titled)?\s*")
_NEXT_IN_LIST = re.compile(r"[\s.)\]]*[,;]?\s*(?:and\s+)?")
_YEAR_AFTER = re.compile(r"[\s,]{0,3}[(\[]((?:18|19|20)\d\d)[)\]]|,\s((?:19|20)\d\d)(?=[.,;]|$)")
_DOCKET = re.compile(
    rf"""
    [\s,.]{{0,4}} (?:in\s)?
    (?P<number> {CASE_NUMBER.pattern} [\d-]{{0,12}} (?: (?:/|\sof\s) \d{{2,4}} )? )?
    (?: [\s,(\[]{{0,4}} (?: decided | disposed\ of | delivered | (?:judge?ment|order)\ dated ) (?:\son)? \s
        (?P<date> [\w,./ -]{{4,18}}? \d{{4}} ) )? [)\]]?
    """,
    re.X,
)
_NICKNAME_AFTER = re.compile(
    r"""
    [\s,.)\]]{0,30}+ (?:\(supra\) [\s,]{0,3})?
    (?: [(\[]? \s? (?:(?:which|this|that)\s(?:case\s)?)? (?:(?:is|has\ come\ to\ be|came\ to\ be)\s)?
        (?: (?:popularly|commonly|better|also|generally|otherwise|now|more|well|here-?in-?after|hereafter) \s ){0,2}
        (?: known\ as | called | referred\ to\ as | described\ as | for\ short ) [\s,]+    # popularly known as
      | (?P<bracket> [(\[] ) \s? )
    (?:the\s)? ["“'‘]? (?:[Tt]he\s)?
    (?P<name> (?(bracket) [A-Z] | [A-Za-z] ) [\w.'’ -]{2,45}? ) (?:['’]s?)? ["”'’]? \s [Cc]ase \b ["”'’]?
    (?(bracket) [)\]] | [)\]]? )
    """,
    re.X,
)
_OPENS_BRACKET = re.compile(r"""[\s,"”'’]*[(\[]\s*""")
_MAX_GAP = 70  # characters
_COURT_CUE_REACH = 70  # characters


def find_cases(text: str, jurisdiction: Jurisdiction) -> list[CaseMention]:
    """Return the mentions of cases in a cleaned text, in order."""
    citations = list(find_citations(text, jurisdiction))
    fences, country = [(citation.start, citation.end) for citation in citations], jurisdiction.act_style.country.lower()
    names = [CaseMention(*name) for name in find_names(text, fences, country)]
    for name in names:
        _read_docket(text, name, jurisdiction)
        _read_nickname(text, name)
    names += [CaseMention(*matter) for matter in find_in_re_names(text)]
    names += [CaseMention(*name, short=True) for name in find_marked_names(text)]
    mentions = _join_pieces(text, [*names, *citations])
    _name_bare_citations(text, mentions)
    mentions = _join_nicknames(text, mentions)
    for mention in mentions:
        if mention.second and not mention.year and (year := _YEAR_AFTER.match(text, mention.end)):
            mention.year = int(year[1] or year[2])
        cue = jurisdiction.citation_style.lower_court
        if not mention.court and cue.search(text, max(0, mention.start - _COURT_CUE_REACH), mention.start):
            mention.court = BELOW_APEX
        mention.bench = stated_bench(text, mention.start, mention.end)
    return _without_mere_possessives(text, mentions, country)


def _read_docket(text: str, mention: CaseMention, jurisdiction: Jurisdiction) -> None:
    """Add a case number and date, as in ", Crl.A. 123/2019, decided on 4 March 2021", to the name before them."""
    docket = _DOCKET.match(text, mention.end)
    day = day_number(parse_date(docket["date"], jurisdiction.day_first)) if docket and docket["date"] else 0
    if docket and (day or docket["number"]):
        mention.case_number, mention.end = (docket["number"] or "").lstrip("(["), docket.end()
        mention.day, mention.year = day, day // ONE_YEAR


def _join_pieces(text: str, unordered: list[CaseMention | Citation]) -> list[CaseMention]:
    """Join each citation to the name before it or, in a list that puts citations first, to the name after it."""
    mentions: list[CaseMention] = []
    pieces = sorted(unordered, key=lambda piece: (piece.start, -piece.end))
    was_named_after = False
    for piece, following in pairwise([*pieces, None]):
        last = mentions[-1] if mentions else None
        if isinstance(piece, Citation):
            is_listed = was_named_after and last and _NEXT_IN_LIST.fullmatch(text, last.end, piece.start)
            opens_next = (
                is_listed and isinstance(following, CaseMention) and _follows_its_citation(text, piece.end, following)
            )
            if opens_next or not (last and _continues(text, last, piece)):
                mentions.append(last := CaseMention(piece.start, piece.end))
            last.absorb(piece)
            _read_nickname(text, last)
            was_named_after = False
        elif piece and (not last or piece.start >= last.end):
            was_named_after = bool(last and not last.first and _follows_its_citation(text, last.end, piece))
            mentions.append(piece)
    return _join_trailing_names(text, mentions)


def _follows_its_citation(text: str, citation_end: int, name: CaseMention) -> bool:
    """Return whether a name belongs to the citation that ends just before it."""
    is_near = name.second and 0 <= name.start - citation_end < _MAX_GAP // 3
    return bool(is_near and _CITATION_TO_NAME.fullmatch(text, citation_end, name.start))


def _continues(text: str, mention: CaseMention, citation: Citation) -> bool:
    """Return whether a citation belongs to the mention before it, as its first citation or a parallel one."""
    if citation.start - mention.end > _MAX_GAP:
        return False
    gap = re.sub(" +", " ", text[mention.end : citation.start]).strip(" ")
    if not mention.citations:
        rest = _REST_OF_A_PARTY.match(gap) if mention.second else None
        return bool(_NAME_TO_CITATION.fullmatch(gap, rest.end() if rest else 0)) and "\n\n" not in gap
    return (
        bool(_PARALLEL.fullmatch(gap))
        and series_of(citation.key) not in map(series_of, mention.citations)
        and (not (mention.year and citation.year) or abs(mention.year - citation.year) <= 2)
        and (not (mention.court and citation.court) or mention.court == citation.court)
    )


def _join_trailing_names(text: str, mentions: list[CaseMention]) -> list[CaseMention]:
    """Join each bare citation to a name after it, as in "AIR 1954 Bom 305, Madholal v. Asian Assurance"."""
    joined: list[CaseMention] = []
    for mention in mentions:
        if (
            joined
            and not joined[-1].first
            and not mention.citations
            and _follows_its_citation(text, joined[-1].end, mention)
        ):
            joined[-1].first, joined[-1].second, joined[-1].end = mention.first, mention.second, mention.end
        else:
            joined.append(mention)
    return joined


def _name_bare_citations(text: str, mentions: list[CaseMention]) -> None:
    """Give a bare citation the short name before it, as in "in Kesavananda Bharati, (1973) 4 SCC 225"."""
    floor = 0
    for mention in mentions:
        if not mention.first and (name := name_before(text, floor, mention.start)):
            mention.start, mention.first, mention.short = name.start, name.name, True
        floor = mention.end


def _read_nickname(text: str, mention: CaseMention) -> None:
    """Add "(the Mandal case)" or ", popularly known as the Mandal case" to the mention before it."""
    if not mention.nickname and (found := _NICKNAME_AFTER.match(text, mention.end)):
        mention.nickname, mention.end = found["name"], found.end()


def _join_nicknames(text: str, mentions: list[CaseMention]) -> list[CaseMention]:
    """Join a nickname to the mention in brackets after it, as in "the Mandal case (A v. B)"."""
    joined: list[CaseMention] = []
    for mention in mentions:
        last = joined[-1] if joined else None
        is_nickname = last and last.short and not last.citations and text[last.end - 4 : last.end].lower() == "case"
        if last and is_nickname and mention.second and _OPENS_BRACKET.fullmatch(text, last.end, mention.start):
            mention.start, mention.nickname = joined.pop().start, last.first
        joined.append(mention)
    return joined


def _without_mere_possessives(text: str, mentions: list[CaseMention], country: str) -> list[CaseMention]:
    """Return the mentions without those like "the Appellant's case", which is no authority.

    Such a name needs a citation, a supra or an earlier mention.
    """
    known: set[str] = set()
    authorities = []
    for mention in mentions:
        words = set(re.findall(r"\w{3,}", f"{mention.first} {mention.second} {mention.nickname}".lower()))
        if not mention.short or mention.citations:
            known |= words - {"state", "union", country, "government", "and", "others", "the"}
        elif not (words & known or "upra" in text[mention.start : mention.end + 10]):
            continue
        authorities.append(mention)
    return authorities
