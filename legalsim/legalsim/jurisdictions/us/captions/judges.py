"""Find the judges who decided a case: its panel, or the one judge of a trial court."""

import re
from itertools import islice

from legalsim.jurisdictions.us.captions.cells import Cell, Kind, column_from
from legalsim.jurisdictions.us.captions.kinds import kind_of
from legalsim.jurisdictions.us.votes import in_title_case
from legalsim.text.star_pages import STAR_PAGE

_OFFICES = re.compile(
    r"""
    (?i: \b (?: the | mr | mrs | hon | honorable | chief | circuit | district | senior | presiding | associate | acting
              | magistrate | bankruptcy | united\ states | u\.s | retired | vice | special | president | appellate
              | military | justices? | judges? | pro\ tem(?:pore)? ) \b \.? )
    | (?<= [,\ ] ) (?: (?:[CPSAV]\.\ ?)* JJ? s? \. (?:A\.\ ?D\.|[EP]\.)? | [CP]?JJ? )
      (?= \ ? (?: [,;] | \.?$ | and\b | AND\b ) )                                  # and not an initial
    """,
    re.X,
)
_RUNS_ON = (
    r"(?: [,;] | (?i: \b and | circuit | chief | district | senior ) | (?-i: \b[A-Z]\. | [A-Z]{3} ) ) [*⁰¹²³⁴-⁹]*"
)
_PANEL = re.compile(
    rf"""
    (?: ^ | (?<=\ \ ) )
    (?i: before | b\ e\ f\ o\ r\ e | present | panel (?:\ consists\ of)? | court\ composed\ of | judges (?=:)
       | (?: considered | heard ) \ (?:and\ decided\ )? by ) (?: \ ?: \s* | \s+ )
    (?P<list> (?: [^\n]{{0,200}} {_RUNS_ON} \ * \n{{1,2}} ){{0,6}} [^\n]{{3,300}} )
    """,
    re.X | re.M,
)
_ENDS_THE_LIST = re.compile(r"(?i:judges|justices|\bJJ|\bJs)(?:\.|\s*$|(?=\s*\n))|(?i:judge)\.|\n\s*\n\s*[^\n]*:")
_NAME = re.compile(r"(?:(?:[A-ZÀ-Þ][\w'’.-]*|de|van|von|la) ){0,4}[A-ZÀ-Þ][\w'’.-]*")
_NOTE_MARK = re.compile(r"[*†⁰¹²³⁴-⁹]|(?<=[A-Za-z,.])\d")
_SUFFIX = re.compile(r"(?i),? \b(?:jr|sr|ii|iii|iv)\b\.?")
_ONE_JUDGE = r"(?P<name> (?: [A-Z][\w'’.-]* \  ){1,4} [A-Z][\w'’-]+ ) (?: ,?\ (?:Jr|JR|Sr|SR|III?)\.? )?"
_SIGNATURE = re.compile(
    rf"""
    {_ONE_JUDGE} [,\s]+ (?i: (?: (?:chief|senior) \ )? (?: united\ states | u\.\ ?s\. ) \ (?: (?:chief|senior) \ )?
                             (?: district | bankruptcy | magistrate ) (?:\ court)? \ judge | U\.S\.[DM]\.J\. )
    """,
    re.X,
)
_ASSIGNED = re.compile(
    rf"""(?i: (?:present:\ )? (?: (?:the\ )? hon(?:\.|orable) | (?:chief\ |district\ )? judge ) :? \ ) {_ONE_JUDGE}""",
    re.X,
)
_LINEUP = re.compile(r"(?m)^.{0,20}\b[A-Z][\w'’]+, (?:C\. ?)?J\., (?:delivered|announced) the .*")
_OPINION_BY = re.compile(
    r"(?i)(?:opinion|memorandum(?: opinion)?)(?: of the court)?(?: delivered)? by:? (?P<name>[^;]+)"
)
_SURNAME_AND_OFFICE = re.compile(r"[A-Z][\w'’-]+, (?:(?:[CPS]\. ?)?J\.|(?:Chief |District )?(?:Judge|Justice))[.:]?")
_ONE_TO_A_LINE = re.compile(
    r"""
    ^ [ \t]* (?i: before | present | sitting ) :? \s+
    (?P<list> (?: [^\n,]{5,40} (?: ,\ \w+\. )? ,\ [\w ]{0,20} (?: Judge | Justice ) \b [.,*]? \ * \n \s* ){2,} )
    """,
    re.X | re.M,
)
_MIN_UNLABELLED_PANEL = 3
_ENDING_LENGTH = 3000  # characters
_MAX_PANEL_SIZE = 30


def judges_in(listed: str) -> tuple[str, ...]:
    """Return the names in a list of judges, without their offices. A list with other words in it gives none."""
    listed = " ".join(_NOTE_MARK.sub("", listed).split())
    listed = _OFFICES.sub("", _SUFFIX.sub("", f" {listed}"))
    parts = (" ".join(part.split()).strip(" .:") for part in re.split(r"[;,&]|\b(?:and|AND)\b", listed))
    names = [in_title_case(part) for part in parts if len(part) > 1]
    are_names = all(_NAME.fullmatch(name) and kind_of(name.split()[-1]) in (Kind.NAME, Kind.PLACE) for name in names)
    return tuple(names) if are_names and len(names) <= _MAX_PANEL_SIZE else ()


def panel_in(text: str) -> tuple[str, ...]:
    """Return the judges that a line such as "Before OAK, ELM and ASH, Circuit Judges" lists in a text, if any."""
    text = re.sub(r"(?m)^ +", "", text)
    if (listed_apart := _ONE_TO_A_LINE.search(text)) and (names := judges_in(listed_apart["list"].replace("\n", ";"))):
        return names
    for found in _PANEL.finditer(STAR_PAGE.sub(" ", text)):
        listed = re.sub(r"(?<=[A-Za-z])-\n\s*", "", found["list"])
        end = _ENDS_THE_LIST.search(listed)
        first_line = listed.partition("\n")[0]
        is_labelled = ":" in found[0][: found.start("list") - found.start()]
        is_whole = re.search(r"(?i) (?:and|&) .*[^,;]$", first_line) or "\n" not in listed
        for lines in (listed[: end.end()] if end else "", first_line if is_whole else ""):
            if (is_labelled or _OFFICES.search(lines)) and len(names := judges_in(lines)) > 1:
                return names
    return ()


def panel_of(cells: list[Cell]) -> tuple[str, ...]:
    """Return the judges of a cell that lists three or more with their offices, and has no word such as "Before"."""
    lists = (judges_in(cell.text) for cell in cells if cell.kind is Kind.JUDGES)
    return next((names for names in lists if len(names) >= _MIN_UNLABELLED_PANEL), ())


def author_of(cells: list[Cell]) -> str | None:
    """Return the judge whom a caption names as "Oak, J." or in words such as "Opinion by Judge Oak", or None."""
    signed = [cell for cell in cells if cell.kind is Kind.JUDGES and _SURNAME_AND_OFFICE.fullmatch(cell.text)]
    if len(signed) == 1:
        return next(iter(judges_in(signed[0].text)), None)
    places = (place for place, cell in enumerate(cells) if cell.kind is Kind.JUDGES)
    two_lines = (islice(column_from(cells, place, max_rows=1), 2) for place in places)
    texts = (" ".join(cell.text for cell in lines if cell.kind is Kind.JUDGES) for lines in two_lines)
    credits = map(_OPINION_BY.match, texts)
    return next((names[0] for credit in credits if credit and (names := judges_in(credit["name"]))), None)


def lineup_in(syllabus: str) -> tuple[str, ...]:
    """Return the justices whom the last paragraph of a syllabus names, if it names all who sat."""
    found = _LINEUP.search(syllabus)
    if not found or re.search("unanimous|all other", found[0]):
        return ()
    voting = re.sub(r"[\w'’]+, (?:C\. ?)?J\., took no part[^.]*", "", found[0])
    names = re.findall(r"\b(?!Court|Parts?\b|[IVX]+\b)[A-Z][\w'’]{2,}", voting)
    return tuple(dict.fromkeys(map(in_title_case, names)))


def trial_judge(cells: list[Cell], body: str) -> str | None:
    """Return the judge whom a trial court's caption names, or else the one who signs its opinion, or None."""
    ending = re.sub(r"(?i)/?\bs/", ";", body[-_ENDING_LENGTH:])
    signatures = [found["name"] for found in _SIGNATURE.finditer(ending)]
    assigned = (_ASSIGNED.match(cell.text) for cell in cells if cell.kind is Kind.JUDGES)
    for name in (*(found["name"] for found in assigned if found), *reversed(signatures)):
        words = re.split(r"(?<=[a-zA-Z]{3})\. ", _OFFICES.sub("", _SUFFIX.sub("", name)))[-1].split()
        # A typed signature stands above the same name in print.
        if len(words) > 2 and words[-1].lower() in (word.lower() for word in words[:-1]):
            words = words[[word.lower() for word in words].index(words[-1].lower()) + 1 :]
        if len(words) > 1:
            return in_title_case(" ".join(words))
    return None
