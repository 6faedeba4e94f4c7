"""Find the day of the decision among the dates of a caption, or else beside the judge's signature."""

import re
from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum

from legalsim.jurisdictions.us.captions.cells import Cell, Kind, cell_above
from legalsim.jurisdictions.us.captions.stamps import FILING_HEADER
from legalsim.jurisdictions.us.captions.words import DATE, MONTH, STATES
from legalsim.text.dates import dates_in


class _Event(IntEnum):
    """What a date is said to be the day of. The surest sign of the decision's day comes first."""

    DECIDED = 0
    FILED = 1
    UNSAID = 2
    STAMPED = 3
    """The day on which the filing system stamped the page."""
    BEFORE = 4
    """The argument, or anything else that comes before the decision."""
    OTHER = 5


_EVENT = re.compile(
    r"""
    \b (?: (?P<OTHER> amended | corrected | revised | modified | reissued | refiled | rehearing | reconsideration
                    | withdrawn | due | as\ of | trial | time | noted? | conference | publi(?:cation|shed)
                    | (?-i: (?<! and\  ) (?: entered | dated ) ) )     # "from an order entered"
         | (?P<BEFORE> (?:re)?argued | argument | (?:re)?submi(?:tted|ssion) | heard | hearing | considered | assigned
                     | session | briefs | calendar | date\ of\ judgment (?!\ entry)
                     | (?: complaint | petition | action ) \ filed )
         | (?P<DECIDED> decided | affirmed | reversed | decision | disposition | officially\ released
                      | (?: opinion | order ) \ (?: filed | issued | delivered ) )
         | (?P<FILED> filed | filing | issued | released? | rel | rendered | entered | dated? | delivered | announced
                    | judgment\ entry | signed | handed\ down ) ) \b
    """,
    re.X | re.I,
)
_OWN_FILING = re.compile(rf"(?: ^ | \.\ ) Opinion\ filed\ (?P<date> {DATE.pattern} )", re.X)
_STATE = "|".join(map(re.escape, STATES))
_ENDING = re.compile(
    rf"""
    (?: \b (?: Dated? | DATED? | Signed | SIGNED | Entered | ENTER(?:ED)? | Decided | DECIDED | Filed | FILED | Issued
        | ISSUED
             | Delivered | DELIVERED | Rendered | Ordered | ORDERED | Done | DONE | ADJUDGED | (?i: so\ ordered )
             | (?: Opinion | OPINION | Judgment ) \ (?i: delivered | filed | issued | rendered ) )
        (?i: \ and\ \w+ | \ signed )?
        (?: [\s,:.]{{1,40}} (?i: in | at ) \ [A-Za-z ,.‘’\n]{{3,70}}?                  # at Miami, Florida
          | :\s{{1,40}} [A-Z][A-Za-z .]{{2,25}},\ [A-Z][A-Za-z ‘’]{{3,15}} )??         # Dated: Brooklyn, New York
        [\s,:.]{{1,60}} (?: (?i: on | this | the | as\ of ) [\s,]{{1,9}} ){{0,3}}
      | \b (?i:this) \s+ (?: (?i:the) \s+ )? (?= \S+ \s+ (?i:day) \b )
      | (?P<alone> ^ \ * (?: [A-Z][\w .]{{2,25}} ,\ (?: {_STATE} ) ,? \ + )? ) )
    (?P<date> {DATE.pattern} )
    """,
    re.X | re.M,
)
_NO_LABEL_OF_A_DATE = re.compile(r"(?i)publi|\bopinion$|calendar$")
_AWAITS_A_DATE = re.compile(r"(?i)\b(?:entered|dated|filed|of|on|order|imposed|sentence),?$")
_OF_A_JUDGE = re.compile(
    r"(?i)\b(?:judge|justices?|chancellor|ordered|court|panel|publish|concur\w*|U\.?S\.?[DM]\.?J)\b|\bJJ?\.|\bClerk\b"
)
_OF_COUNSEL = re.compile(r"(?i)respectfully submitted|(?:attorneys?|counsel) for|certificate of service|\bbar no")
_CITED_YEAR = re.compile(r"[ (]((?:19|20)\d\d)\)")
_SIGNATURE_REACH = 250  # characters
_ROWS_BELOW_THE_CAPTION = 45


def iso_form(written: str) -> str | None:
    """Return the ISO form of a match of `DATE`, or None if there is no such day."""
    if short := re.fullmatch(r"(\d\d?/\d\d?/)(\d\d)", written):
        written = f"{short[1]}{19 if int(short[2]) >= 70 else 20}{short[2]}"
    written = re.sub(r"\b(\d) (\d)\b", r"\1\2", written)
    written = re.sub(rf"(?x) ^(\d{{4}}) \ ({MONTH}) \ -? (\d\d?)$", r"\2 \3, \1", written).replace("A.D.", "")
    return next(iter(dates_in(written, day_first=False)), None)


def _event_in(words: str) -> _Event | None:
    """Return the event that some words name last. "Amended opinion filed" and "Argued and decided" are told apart."""
    events = [_Event[found.lastgroup] for found in _EVENT.finditer(words) if found.lastgroup]
    if _Event.OTHER in events:
        return _Event.OTHER
    if events[-1:] == [_Event.FILED] and _Event.BEFORE in events and not re.search(r"(?i)\band\b", words):
        return _Event.BEFORE  # "Hearing Date"
    return events[-1] if events else None


def _event_of_a_neighbour(cells: list[Cell], place: int) -> _Event | None:
    """Return the event that is named to the left of a date or above it, in a cell with no date of its own."""
    left = cells[place - 1] if place and cells[place - 1].row == cells[place].row else None
    above = cell_above(cells, place)
    for neighbour in filter(None, (left, above)):
        is_a_label = neighbour.kind in (Kind.DATE, Kind.LABEL) or neighbour.text.endswith(":")
        is_a_label = is_a_label and not _NO_LABEL_OF_A_DATE.search(neighbour.text)
        if is_a_label and not DATE.search(neighbour.text) and (event := _event_in(neighbour.text)) is not None:
            return event
    is_of_the_court_below = above and above.kind is Kind.BELOW and _AWAITS_A_DATE.search(above.text)
    has_another_label = any(cell.text.endswith(":") and cell.kind is Kind.NAME for cell in filter(None, (left, above)))
    return _Event.OTHER if is_of_the_court_below or has_another_label else None


def _dated_events(cells: list[Cell]) -> Iterator[tuple[_Event, str]]:
    """Yield each date in the cells, with what it is the day of."""
    for place, cell in enumerate(cells):
        is_a_stamp = cell.kind is Kind.LABEL and FILING_HEADER.fullmatch(cell.text)
        if not (cell.kind in (Kind.DATE, Kind.JUDGES) or is_a_stamp):
            continue
        start = 0
        for found in DATE.finditer(cell.text):
            event = _Event.STAMPED if is_a_stamp else _event_in(cell.text[start : found.start()])
            if event is None and not DATE.search(cell.text, found.end()):
                event = _event_in(cell.text[found.end() :][:15])
            if event is None and not start:
                event = _event_of_a_neighbour(cells, place)
            start = found.end()
            if date := iso_form(found[0]):
                yield _Event.UNSAID if event is None else event, date


def _days_of_sitting(cells: list[Cell]) -> Iterator[str]:
    """Yield the date in a preamble such as "At a stated term ... on the 9th day of February, two thousand twenty"."""
    preamble = " ".join(cell.text for cell in cells if cell.kind in (Kind.NOTICE, Kind.PROSE))
    written = (found[0] for found in DATE.finditer(preamble.replace("- ", "-")) if "day of" in found[0])
    yield from filter(None, map(iso_form, written))


def _signed_date(body: str) -> str | None:
    """Return the latest date that closes an opinion or stands by a judge's signature, or None."""
    body, dates = body.replace("_", ""), []
    for ending in _ENDING.finditer(body):
        around = body[max(0, ending.start() - _SIGNATURE_REACH) : ending.end() + _SIGNATURE_REACH]
        rest_of_the_line = body[ending.end() : ending.end() + _SIGNATURE_REACH].partition("\n")[0]
        is_in_a_sentence = re.match(r"[,)]? ?[a-z]{2}|\)|[.,] \(", rest_of_the_line) and not re.match(
            r",? (?:at|in) [A-Z]", rest_of_the_line
        )
        is_bare = ending["alone"] is not None
        if is_in_a_sentence or _OF_COUNSEL.search(around, len(around) - _SIGNATURE_REACH):
            continue
        is_last = len(body) - ending.end() < _SIGNATURE_REACH and not is_bare
        is_signed = (
            re.search(r"(?i)\b(?:judge|justice)\b|so ordered|\bs/|U\.S\.[DM]\.J", around)
            if is_bare
            else _OF_A_JUDGE.search(around)
        )
        if (is_signed or is_last) and not (is_bare and len(rest_of_the_line.split()) > 8):
            dates.append(iso_form(" ".join(ending["date"].split())))
    latest = max(filter(None, dates), default=None)
    return latest if latest and latest[:4] >= max(_CITED_YEAR.findall(body), default="") else None


def decision_date(cells: list[Cell], following: list[Cell], body: str) -> str | None:
    """Return the ISO date of the decision, or None. The day of an argument, an amendment or a decision below is not it.

    `following` has the cells below the caption, whose dates count if they say "Decided" or follow the argument.
    """
    dates = defaultdict(list)
    for event, date in _dated_events(cells):
        dates[event].append(date)
    dates[_Event.UNSAID] += _days_of_sitting(cells)
    not_before = max(dates[_Event.BEFORE], default="")
    latest = {event: date for event in dates if dates[event] and (date := max(dates[event])) >= not_before}
    if stated := latest.get(_Event.DECIDED) or latest.get(_Event.FILED):
        return stated
    last_row = cells[-1].row + _ROWS_BELOW_THE_CAPTION if cells else 0
    near = [cell for cell in following if cell.row <= last_row and cell.kind is not Kind.NOTICE]
    own_filing = _OWN_FILING.search(" ".join(cell.text for cell in (*cells, *near)))
    events = (_Event.DECIDED, _Event.FILED, _Event.UNSAID) if not_before else (_Event.DECIDED,)
    below = (date for event, date in _dated_events(near) if event in events and date >= not_before)
    stamped = min(dates[_Event.STAMPED], default=None)
    signed = (iso_form(own_filing["date"]) if own_filing else None) or next(below, None) or _signed_date(body)
    if signed and not not_before <= signed <= (stamped or signed):
        signed = None
    # Nothing in a caption is later than the decision, so the later of two unlabelled dates is its day.
    return max(filter(None, (latest.get(_Event.UNSAID), signed)), default=stamped)
