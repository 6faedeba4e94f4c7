"""Real citations from the two corpora, and single changes to them. Nothing here uses legalsim: it goes by patterns.

A collection *knows* a citation's parts if they are in the header of one of its files, or if two of its files print
that report just after the same parties. "The same" means every word of four letters or more, but for "Others" and the
like.
"""

import datetime
import json
import re
import zlib
from collections import defaultdict
from dataclasses import dataclass

PARTY = r"[A-Z][\w.&'-]*(?:\ (?:[A-Z][\w.&'-]*|of|and|&)){0,7}?"
NAME_BEFORE = re.compile(
    rf"(?:\b(?:[Ii]n|See|[Vv]ide|also)\ |;\ )(?P<first>{PARTY})\ (?:v|vs|Vs)\.?\ (?P<second>{PARTY}),?\ \[?$", re.X
)
SCC = re.compile(r" SCC (?P<page>\d{1,4})\b")
BEFORE_SCC = re.compile(r"\((?P<year>\d{4})\) (?P<volume>\d{1,2})$")
AIR = re.compile(r"AIR (?P<year>\d{4}) SC (?P<page>\d{1,4})\b")
US = re.compile(r" U\.S\. (?P<page>\d{1,4})\b")
BEFORE_US = re.compile(r"\b(?P<volume>\d{1,3})$")
INDIAN_HEADER = re.compile(
    r"""(?P<first>[^\n]{3,60}?)\ v\ (?P<second>[^\n]{3,60}) \n Supreme\ Court\ of\ India \n+
    (?P<date>\d\d?\ \w+\ \d{4}) \n
    (?P<kind>C\.A\.|Cr\.A\.|Civil\ Appeal|Criminal\ Appeal) \ No\.\ (?P<number>\d+) \ of\ (?P<filed>\d{4})""",
    re.X,
)
AMERICAN_HEADER = re.compile(r"(?P<key>\d+ U\.S\. \d+) \((?P<year>\d{4})\)")
NOT_OF_A_NAME = {"others", "another", "limited", "company", "private"}
REACH = 160  # characters before a report, in which its name is sought
FORMS = {
    "SCC": "{first} v. {second}, ({year}) {volume} {reporter} {page}",
    "AIR": "{first} v. {second}, AIR {year} {court} {page}",
    "appeal number": "{first} v. {second}, {kind} No. {number} of {filed}, decided on {date}",
    "U.S.": "{first} v. {second}, {volume} {reporter} {page}",
    "U.S. with a year": "{first} v. {second}, {volume} {reporter} {page} ({year})",
}


@dataclass
class Citation:
    form: str
    parts: dict
    is_known: bool

    def written(self, **changed):
        return FORMS[self.form].format(**self.parts | changed)


def words_of(name):
    return set(re.findall(r"[a-z]{4,}", name.lower())) - NOT_OF_A_NAME


def is_set_aside(name):
    return zlib.crc32(name.encode()) % 2 == 0


def reports_in(text):
    """Each report's form, its parts, and the words before it."""
    for form, pattern, before, reporter in (("SCC", SCC, BEFORE_SCC, "SCC"), ("U.S.", US, BEFORE_US, "U.S.")):
        for found in pattern.finditer(text):
            if opening := before.search(text[max(0, found.start() - 12) : found.start()]):
                start = found.start() - len(opening[0])
                parts = opening.groupdict() | found.groupdict() | {"reporter": reporter}
                yield form, parts, text[max(0, start - REACH) : start]
    for found in AIR.finditer(text):
        yield "AIR", found.groupdict() | {"court": "SC"}, text[max(0, found.start() - REACH) : found.start()]


def named_citations(texts):
    """The distinct citations with both parties in some texts, by their form and report."""
    found = {}
    for text in texts:
        for form, parts, before in reports_in(text):
            if name := NAME_BEFORE.search(before):
                found.setdefault((form, *parts.values()), Citation(form, parts | name.groupdict(), False))
    return found


def mark_known(citations, texts):
    """Mark the citations that two of the texts print with the same parties."""
    printers = defaultdict(set)
    for number, text in enumerate(texts):
        for form, parts, before in reports_in(text):
            citation = citations.get(key := (form, *parts.values()))
            if citation and words_of(f"{citation.parts['first']} {citation.parts['second']}") <= words_of(before):
                printers[key].add(number)
    for key, citation in citations.items():
        citation.is_known = len(printers[key]) > 1


def sample(citations, count, chance):
    return dict(chance.sample(sorted(citations.items(), key=lambda item: item[0]), min(count, len(citations))))


def indian_citations(files, drafts, count, tuning, chance):
    """`count` citations of reports, and a quarter as many by appeal number and date."""
    paths = sorted(files.glob("*.txt"))
    drafted = (path.read_text("utf-8", "replace") for path in sorted(drafts.glob("2015_*" if tuning else "2016_*")))
    found = {key: citation for key, citation in named_citations(drafted).items() if citation.form != "U.S."}
    reported = sample(found, count, chance)
    mark_known(reported, (path.read_text("utf-8", "replace") for path in paths))
    by_number = []
    for path in chance.sample(paths, len(paths)):
        if len(by_number) >= count // 4:
            break
        if is_set_aside(path.stem) != tuning and (header := INDIAN_HEADER.match(path.read_text("utf-8", "replace"))):
            by_number.append(Citation("appeal number", header.groupdict(), True))
    return [*reported.values(), *by_number]


def american_citations(files, count, tuning, chance):
    """`count` citations. One whose opinion is among the files gets the year of that opinion's header."""
    texts, headers = {}, {}
    for path in sorted(files.glob("*.json")):
        opinion = json.loads(path.read_text())
        texts[path.stem] = " ".join(re.sub(r"<[^>]*>", "", opinion["html_lawbox"] or opinion["html"] or "").split())
        if header := AMERICAN_HEADER.match(texts[path.stem]):
            headers[header["key"]] = header["year"], texts[path.stem][: 3 * REACH]
    found = named_citations(text for name, text in texts.items() if is_set_aside(name) != tuning)
    citations = sample({key: value for key, value in found.items() if is_set_aside(str(key)) != tuning}, count, chance)
    mark_known(citations, texts.values())
    for citation in citations.values():
        if header := headers.get("{volume} U.S. {page}".format(**citation.parts)):
            citation.form, citation.parts["year"] = "U.S. with a year", header[0]
            citation.is_known |= words_of("{first} {second}".format(**citation.parts)) <= words_of(header[1])
    return list(citations.values())


def changes_of(citation, others, chance):
    """Each kind of change, with the citation as it is then written. A part that it lacks is added, wrongly."""
    parts, written = citation.parts, citation.written()

    def moved(name, max_step):
        number, step = int(parts[name]), chance.randint(1, max_step)
        return citation.written(**{name: number - step if number > step and chance.random() < 0.5 else number + step})

    for side in ("first", "second"):
        strangers = [other.parts[side] for other in others if words_of(other.parts[side]) - words_of(parts[side])]
        strangers = [
            party for party in strangers if words_of(parts[side]) - words_of(party) or not words_of(parts[side])
        ]
        yield f"the {side} party", citation.written(**{side: chance.choice(strangers)})
    steps = {"year": 3, "volume": 3, "page": 60, "number": 60, "filed": 3}
    names = {"number": "appeal number", "filed": "appeal's year"}
    for name in (name for name in steps if name in parts):
        yield f"the {names.get(name, name)}", moved(name, steps[name])
    if "reporter" in parts:
        reporters = ("SCR", "SCALE", "SCC (Cri)") if citation.form == "SCC" else ("F.2d", "S. Ct.", "F.")
        yield "the reporter", citation.written(reporter=chance.choice(reporters))
        yield "a pinpoint", citation.written(page=f"{parts['page']} at p. {int(parts['page']) + 900}")
    if "date" in parts:
        date = datetime.datetime.strptime(parts["date"], "%d %B %Y") + datetime.timedelta(chance.randint(-400, -1))
        yield "the date", citation.written(date=f"{date.day} {date:%B %Y}")
        is_criminal = parts["kind"].startswith("Cr")
        yield "the kind of appeal", citation.written(kind="Civil Appeal" if is_criminal else "Criminal Appeal")
    if citation.form.startswith("U.S."):
        bare, other = citation.written().partition(" (")[0], chance.choice(others).parts
        yield "the court", f"{bare} ({chance.choice(('2d Cir.', 'Ohio', 'S.D.N.Y.'))} {parts.get('year', 1920)})"
        yield "a parallel citation", citation.written(page=f"{parts['page']}, {chance.randint(1, 64)} S. Ct. 1999")
        yield "a history", f"{written}, aff'd, {other['volume']} U.S. {other['page']}"
        yield "a parenthetical", f"{written} (Scalia, J., dissenting)"
    else:
        court = chance.choice(("Bom", "Del", "Mad"))
        yield "the court", citation.written(court=court) if "court" in parts else f"{written} ({court})"
        other = chance.choice([other for other in others if other.form == "AIR" and other is not citation]).parts
        parallel = "[{year}] 2 SCR {page}" if citation.form == "AIR" else "AIR {year} SC {page}"
        yield "a parallel citation", f"{written} : {parallel.format(**other)}"
        yield "a parenthetical", f"{written} (15 Judges)"
    yield "unknown words", f"{written} (Vol. {chance.randint(2, 9)} Reprint)"
