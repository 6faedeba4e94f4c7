"""India's courts and main tribunals, and recognising which of them a heading names."""

import re

from legalsim.jurisdiction import Court

# Each High Court's code, the place in its name, its seats, and how citations and its older names put it.
_HIGH_COURTS = (
    ("All", "Allahabad", "Allahabad; Prayagraj; Lucknow", "Alld; AHC; AHC-LKO"),
    ("AP", "Andhra Pradesh", "Amaravati; Amaravathi", "Andh Pra; Andhra; APHC"),
    ("Bom", "Bombay", "Mumbai; Nagpur; Aurangabad; Goa; Kolhapur", "BHC; MH"),
    ("Cal", "Calcutta", "Kolkata; Jalpaiguri; Port Blair", "CHC"),
    ("Chh", "Chhattisgarh", "Bilaspur", "CGHC; Chattisgarh"),
    ("Del", "Delhi", "New Delhi", "DHC; DE"),
    ("Gau", "Gauhati", "Guwahati; Kohima; Aizawl; Itanagar", "Assam; GAU"),
    ("Guj", "Gujarat", "Ahmedabad", "GUJHC"),
    ("HP", "Himachal Pradesh", "Shimla", "Him Pra; HHC"),
    ("J&K", "Jammu and Kashmir", "Srinagar; Jammu", "Jammu & Kashmir; JKLHC"),
    ("Jhar", "Jharkhand", "Ranchi", "JHHC"),
    ("Kant", "Karnataka", "Bengaluru; Bangalore; Dharwad; Kalaburagi; Gulbarga", "Kar; Karn; Mysore; Mys; KHC"),
    ("Ker", "Kerala", "Ernakulam", "KE"),
    ("Lah", "Lahore", "", ""),
    ("MP", "Madhya Pradesh", "Jabalpur; Indore; Gwalior", "Madh Pra; MPHC"),
    ("Mad", "Madras", "Chennai; Madurai", "MHC; TN"),
    ("Mani", "Manipur", "Imphal", "MNHC"),
    ("Megh", "Meghalaya", "Shillong", "MLHC"),
    ("Nag", "Nagpur", "", ""),
    ("Ori", "Orissa", "Cuttack", "Odisha; OHC"),
    ("Pat", "Patna", "", ""),
    ("P&H", "Punjab and Haryana", "Chandigarh", "Punjab & Haryana; Punj; Punjab; PHHC"),
    ("Raj", "Rajasthan", "Jodhpur; Jaipur", "RJ; RH"),
    ("Sikk", "Sikkim", "Gangtok", "SHC"),
    ("Tel", "Telangana", "Hyderabad", "TSHC"),
    ("Tri", "Tripura", "Agartala", "THC"),
    ("Utt", "Uttarakhand", "Nainital", "Uttaranchal; UHC"),
)
# Each tribunal's code, its name, and a pattern for the ways in which that is printed.
_TRIBUNALS = (
    ("NCLAT", "National Company Law Appellate Tribunal", "company law appellate tribunal"),
    ("NCLT", "National Company Law Tribunal", "company law tribunal"),
    ("ITAT", "Income Tax Appellate Tribunal", "income tax appellate tribunal"),
    ("CESTAT", "Customs, Excise and Service Tax Appellate Tribunal", r"customs? excise .{0,25}tribunal"),
    ("NGT", "National Green Tribunal", "green tribunal"),
    ("CAT", "Central Administrative Tribunal", "central administrative tribunal"),
    ("AFT", "Armed Forces Tribunal", "armed forces tribunal"),
    ("SAT", "Securities Appellate Tribunal", "securities appellate tribunal"),
    ("APTEL", "Appellate Tribunal for Electricity", "appellate tribunal for electricity"),
    ("TDSAT", "Telecom Disputes Settlement and Appellate Tribunal", "telecom disputes"),
    ("DRAT", "Debts Recovery Appellate Tribunal", "debts? recovery appellate tribunal"),
    ("DRT", "Debts Recovery Tribunal", "debts? recovery tribunal"),
    ("NCDRC", "National Consumer Disputes Redressal Commission", "national consumer disputes"),
    ("SCDRC", "State Consumer Disputes Redressal Commission", "state consumer disputes"),
    ("DCDRC", "District Consumer Disputes Redressal Commission", "district consumer disputes"),
    ("MACT", "Motor Accident Claims Tribunal", r"motor accidents? claims? tribunal|\bmact\b(?! nos?\b)"),
)


def _listed(names: str) -> tuple[str, ...]:
    return tuple(filter(None, names.split("; ")))


# Where appeals from a tribunal go, unless it is to the High Courts. "SC" is straight to the Supreme Court.
_APPEALS_TO = {"NCLT": "NCLAT", "DRT": "DRAT", "DCDRC": "SCDRC", "SCDRC": "NCDRC"}
_APPEALS_TO |= dict.fromkeys(("NCLAT", "NGT", "SAT", "APTEL", "TDSAT", "NCDRC"), "SC")


def _above_a_tribunal(code: str) -> tuple[str, ...]:
    return (_APPEALS_TO[code],) if code in _APPEALS_TO else tuple(high_court for high_court, *_ in _HIGH_COURTS)


COURTS = (
    Court("SC", "Supreme Court of India", ("Supreme Court", "SCC", "S Court")),
    Court("PC", "Privy Council", ("Privy Council",), under=("SC",)),
    Court("FC", "Federal Court of India", ("Federal Court",), under=("PC", "SC")),
    *(
        Court(code, f"{place} High Court", (place, *_listed(spellings)), _listed(seats), under=("SC", "FC", "PC"))
        for code, place, seats, spellings in _HIGH_COURTS
    ),
    *(Court(code, name, under=_above_a_tribunal(code)) for code, name, _ in _TRIBUNALS),
)
_BY_CODE = {court.code: court for court in COURTS}
_OF_A_COURT = r"(?: hon ble | honourable | the | in | before | at | bench | of | circuit | [a-z]+\ bench\ of ) \ "
_HIGH_COURT = re.compile(rf"(?:{_OF_A_COURT})* (?: (?:[a-z]+\ ){{1,3}}? high\ court | high\ court ) \b", re.X)
_SUPREME_COURT = re.compile(rf"(?:{_OF_A_COURT})* supreme\ court(?:\ of\ india\b|$)", re.X)
_MAX_HEADING_LENGTH = 160


def _plain(heading: str) -> str:
    return " ".join(re.findall(r"[a-z]+", heading.lower().replace("&", " and ")))


def _first_place(words: str, places: tuple[str, ...]) -> tuple[int, str] | None:
    found = ((f" {words} ".find(f" {_plain(place)} "), place) for place in places)
    return min((pair for pair in found if pair[0] >= 0), default=None)


def named_court(heading: str, following: str = "") -> tuple[Court, str | None] | None:
    """Return the court that a heading names and its seat, if that is given, or None if it names no court.

    The heading may run on into the `following` line.
    """
    words, all_words = _plain(heading), _plain(f"{heading} {following[:60]}")
    if len(heading) > _MAX_HEADING_LENGTH:
        return None
    if _SUPREME_COURT.match(words):
        return _BY_CODE["SC"], None
    if _HIGH_COURT.match(words):
        return _high_court(words, all_words)
    for code, _, pattern in _TRIBUNALS:
        if (found := re.search(pattern, all_words)) and (
            found.start() < len(words) or words.startswith("in the court")
        ):
            return _BY_CODE[code], None
    return None


def _high_court(words: str, all_words: str) -> tuple[Court, str | None] | None:
    """Return the High Court whose place is named first: "Bombay, Nagpur Bench" is not the old Nagpur High Court."""
    courts = [court for court in COURTS if court.name.endswith("High Court")]
    for text, by_seat in ((words, False), (all_words, False), (all_words, True)):
        named = []
        for court in courts:
            places = (
                court.seats
                if by_seat
                else tuple(spelling for spelling in court.spellings if len(spelling) > len("Andh"))
            )
            if found := _first_place(text, places):
                named.append((found[0], court.code))
        if named:
            court = _BY_CODE[min(named)[1]]
            seat = _first_place(all_words, tuple(seat for seat in court.seats if seat not in court.name))
            return court, seat[1] if seat else None
    return None
