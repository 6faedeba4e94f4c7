"""Faults to plant in a judgment that is used as a draft. Nothing here uses legalsim: it goes by plain patterns, the
corpus's own files and its answer key."""

import random
import re
from dataclasses import dataclass

CITED = re.compile(
    r"""
    (?P<name> (?:[A-Z][\w.&'-]*\ ){1,6} (?:v|vs|Vs)\.?\ (?:(?:[A-Z][\w.&'-]*|of|and|&),?\ ){1,8} ) \[?
    (?P<citation> \( (?P<year>\d{4}) \) \ (?P<volume>\d{1,2}) \ SCC \ (?P<page>\d{1,4}) ) \b
    """,
    re.X,
)
QUOTED = re.compile(r"""(?<=[\s:-]) ["“] (?P<words> [^"“”]{120,2500} ) ["”] (?=[\s.,]|$)""", re.X)
NUMBERED = re.compile(r"(?m)^\s*(\d{1,3})\.\s+(.*)")
SYLLABLES = "ba dhe ki lo mu na pre ra sho tu va zi".split()
OTHER_WORDS = "landlord arbitrary evidence penalty mandatory licence witness discretion".split()
VERBS = ("held that", "found that", "took the view that", "made it clear that", "said", "cautioned that")
OF_CITATIONS = ("wrong year", "wrong volume", "wrong page", "another case's citation")
CHANGES = {
    "a word changed": (r"(?<= )[a-z]{7,}(?= )", lambda word, chance: chance.choice(OTHER_WORDS)),
    "a negation left out": (r" not(?= (?!only))", lambda word, chance: ""),
    "a negation hidden by an ellipsis": (r" not(?= (?!only))", lambda word, chance: " ..."),
    "a negation put in": (r" (?:is|must|shall|should)(?= (?!not|no ))", lambda word, chance: f"{word} not"),
    "a negation put in, in brackets": (r" (?:is|must|shall)(?= (?!not|no ))", lambda word, chance: f"{word} [not]"),
    "a number changed": (r"(?<=[a-z] )\d{1,4}(?= [a-z])", lambda word, chance: str(int(word) + chance.randint(1, 9))),
    "'or' for 'and'": (r" and(?= [a-z])", lambda word, chance: " or"),
    "'may' for 'shall'": (r" (?:shall|must)(?= )", lambda word, chance: " may"),
}
WITHIN = 400  # characters from a case's citation to a quotation from it


@dataclass
class Fault:
    kind: str
    sign: str
    """A citation, or the opening words of a quotation, by which the verdict on it is found."""
    what: str
    """The check that is due to catch it."""


def letters(text):
    return re.sub(r"[^a-z0-9]", "", text.lower())


def is_within(quotation, text):
    """Whether nine in ten of its runs of five words are."""
    words, whole = re.findall(r"[a-z]+", quotation.lower()), letters(re.sub(r"\d", "", text))
    runs = ["".join(words[start : start + 5]) for start in range(0, len(words) - 4, 2)]
    return sum(run in whole for run in runs) >= 0.9 * len(runs) > 0


class Planter:
    """`sources` has the texts of the cases that the key says the draft cites, and `strangers` those of some others."""

    def __init__(self, text, sources, strangers, other_citations, seed):
        self.text, self.chance, self.strangers = text, random.Random(seed), strangers
        self.other_citations, self.faults, self._changes = other_citations, [], []
        spans = [found.span() for found in QUOTED.finditer(text)]
        every = [one for one in CITED.finditer(text) if not any(low < one.start() < high for low, high in spans)]
        self.cited = [(one, source) for one in every if (source := self._source_of(one, sources))]
        self.cited = [(one, source) for one, source in self.cited if text.count(one["citation"]) == 1]
        self.quotations = []
        for found in QUOTED.finditer(text):
            before = [source for one, source in self.cited if 0 < found.start() - one.end() < WITHIN]
            if before and is_within(found["words"], before[-1]):
                self.quotations.append(found)

    @staticmethod
    def _source_of(cited, sources):
        """The one whose title has the name's rarer words, and whose year fits."""
        words = set(re.findall(r"[A-Z][a-z]{4,}", cited["name"])) - {"State", "Union", "India", "Others", "Another"}
        fitting = [
            text
            for year, text in sources
            if 0 <= int(cited["year"]) - year <= 1 and 2 * sum(word in text[:200] for word in words) > len(words)
        ]
        return fitting[0] if len(fitting) == 1 else None

    def _in_a_citation(self, kind, cited):
        citation = self.chance.choice(self.other_citations)
        if kind != "another case's citation":
            numbers, part = {name: int(cited[name]) for name in ("year", "volume", "page")}, kind.split()[1]
            step = self.chance.randint(1, 60 if part == "page" else 3)
            numbers[part] += -step if numbers[part] > step and self.chance.random() < 0.5 else step
            citation = "({year}) {volume} SCC {page}".format(**numbers)
        if citation not in self.text:
            self._changes.append((*cited.span("citation"), citation))
            self.faults.append(Fault(kind, citation, "citation"))

    def _changed(self, kind, words):
        if kind == "pieces out of order":
            parts = words.rstrip(".").split()
            half = len(parts) // 2
            return f"{' '.join(parts[half:])} ... {' '.join(parts[:half])}"
        pattern, change = CHANGES[kind]
        places = list(re.compile(pattern).finditer(words, 15, len(words) - 15))
        place = self.chance.choice(places) if places else None
        return place and words[: place.start()] + change(place[0], self.chance) + words[place.end() :]

    def _in_a_quotation(self, found):
        for kind in self.chance.sample([*CHANGES, "pieces out of order"], len(CHANGES) + 1):
            if words := self._changed(kind, found["words"]):
                self._changes.append((*found.span("words"), words))
                self.faults.append(Fault(kind, words, "quotation"))
                return

    def _sentence_of(self, text):
        """A sentence of a numbered paragraph, and that paragraph's number."""
        found = [
            (sentence, int(number))
            for number, words in NUMBERED.findall(text)
            for sentence in re.findall(r"(?<=[a-z]{3}\. )[A-Z][a-z]+ [a-z ,]{110,300}(?=\. [A-Z])", words)
            if letters(sentence) not in letters(self.text)
        ]
        return self.chance.choice(found) if found else (None, None)

    def _added(self, kind, cited, source):
        """A new paragraph, in one of the ways in which lawyers bring a quotation in."""
        name = re.sub(r"^(?:In|See|Vide|Court) ", "", cited["name"]).strip(" ,")
        case, (words, number) = f"{name}, {cited['citation']}", self._sentence_of(source)
        if kind in ("an invented quotation", "true words under the wrong name"):
            words = self._sentence_of(self.chance.choice(self.strangers))[0]
        if words and kind == "an invented quotation":
            words = " ".join(self.chance.sample(words.lower().split(), len(words.split())))
        elif words and kind in (*CHANGES, "pieces out of order"):
            words = self._changed(kind, words)
        if not words:
            return ""
        if kind == "a wrong paragraph":
            self.faults.append(Fault(kind, f"para {number + 11}", "pinpoint"))
            return f'In {case}, at para {number + 11}, this Court held that "{words}".'
        self.faults.append(Fault(kind, words, "quotation"))
        ways = (
            f'In {case}, this Court {self.chance.choice(VERBS)} "{words}".',
            f'It is settled that "{words}", as held in {case}.',
            f'The law is clear. "{words}." {case}.',
            f"In {case}, this Court held as under:\n> {words}.",
            f'It has been said that "{words}".[^{case}.]',
        )
        return self.chance.choice(ways)

    def planted(self):
        """The draft with its faults. A block quotation opens with ">", and a note stands as "[^...]"."""
        self.chance.shuffle(self.cited)
        quoted = {one for one, _ in self.cited if any(0 < q.start() - one.end() < WITHIN for q in self.quotations)}
        miscited = [one for one, _ in self.cited if one not in quoted][: len(self.cited) // 2][: len(OF_CITATIONS)]
        for kind, cited in zip(self.chance.sample(OF_CITATIONS, len(OF_CITATIONS)), miscited, strict=False):
            self._in_a_citation(kind, cited)
        for found in self.quotations[:3]:
            self._in_a_quotation(found)
        kinds = ["an invented quotation", "true words under the wrong name", "a wrong paragraph", "pieces out of order"]
        sound = [pair for pair in self.cited if pair[0] not in miscited]
        added = [self._added(kind, *self.chance.choice(sound)) for kind in self.chance.sample([*kinds, *CHANGES], 5)]
        first, second = ("".join(self.chance.sample(SYLLABLES, 3)).title() for _ in range(2))
        key = f"({self.chance.randint(1975, 2005)}) {self.chance.randint(1, 4)} SCC {self.chance.randint(900, 999)}"
        section = self.chance.randint(600, 999)
        added += [f"See also {first} Industries v. {second} Rao, {key}.", f"Section {section} IPC is also attracted."]
        self.faults += [Fault("an invented case", key, "exists"), Fault("no such section", str(section), "provision")]
        text = self.text
        for start, end, words in sorted(self._changes, reverse=True):
            text = text[:start] + words + text[end:]
        return "\n".join([text, *filter(None, added)])
