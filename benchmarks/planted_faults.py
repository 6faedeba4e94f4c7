"""`check` on real judgments used as drafts: how many planted faults it catches, and how often it cries wolf.

usage: python benchmarks/planted_faults.py COLLECTION CASES links.csv [--pattern "201[56]_*"] [--count 200] [--seed 0]

The drafts are drawn from the files in CASES. One that the collection holds bears witness to its own true citations,
so the harder test is on later judgments than the collection's. Each draft gets each kind of fault once, where it has
an authority that the fault can be planted in. A fault is caught only by a new problem on that very authority.

A draft's sound authorities are those that the check finds in the collection, and those that links.csv says it cites
there. Any problem on one is a false alarm, even if the mistake is the judge's own, and so is a failure to find it.
Negative treatment is measured by benchmarks/citator.py. `--verbose` prints each miss and each alarm.
"""

import argparse
import csv
import random
import re
from collections import Counter, defaultdict
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.citations.cases.reporters import find_citations
from legalsim.citator.quotations import quoted_spans
from legalsim_indexer.readers.documents import read_text
from legalsim_plugin.collection.snapshot import open_snapshot
from legalsim_plugin.drafts.authorities import read_draft
from legalsim_plugin.drafts.problems import MISQUOTED, NEGATIVE_TREATMENT, NOT_HELD, UNCLEAR, WRONG_CITATION
from legalsim_plugin.drafts.review import review

FEWEST_CITED, FEWEST_LINKS = 3, 5  # authorities of a draft; citers of a case whose citation is borrowed
SHORTEST_DRAFT, LONGEST_DRAFT, QUOTATION_FOLLOWS_WITHIN = 10_000, 60_000, 300
SYLLABLES = "ba dhe ki lo mu na pre ra sho tu va zi".split()
OTHER_WORDS = "landlord arbitrary evidence penalty mandatory licence witness discretion".split()


class Fault(NamedTuple):
    text: str
    kind: str
    """That of the problem which is due."""
    row: int | None
    """The case that it is due on."""
    party: str | None = None
    """The first party of that authority, by which it is known if the fault keeps it from being found."""


class Planter:
    """Each method gives a `Fault`, or nothing if the draft has no place for one."""

    def __init__(self, snapshot, text, chance):
        self.snapshot, self.text, self.chance = snapshot, text, chance
        draft = read_draft(snapshot, text)
        self.linked = [
            (one, target) for one, target in zip(draft.mentions.cases, draft.targets, strict=True) if target >= 0
        ]
        self.cited = [(one, target) for one, target in self.linked if one.second and one.citations]

    def changed(self, start, end, words):
        return self.text[:start] + words + self.text[end:]

    def a_citation(self):
        mention, target = self.chance.choice(self.cited)
        words = self.snapshot.reader.clean(self.text[mention.start : mention.end])
        found = next(find_citations(words, self.snapshot.law), None)
        return found and (mention.start + found.start, mention.start + found.end, target, mention.first)

    def wrong_number(self, part):
        if not (citation := self.a_citation()):
            return None
        start, end, target, party = citation
        numbers = list(re.finditer(r"\d+", self.text[start:end]))
        years = [number for number in numbers[:-1] if len(number[0]) == 4]
        chosen = {"year": years, "volume": [one for one in numbers[:-1] if one not in years], "page": numbers[-1:]}[
            part
        ]
        if not chosen:
            return None
        step = self.chance.randint(1, 60 if part == "page" else 3)
        number = int(chosen[0][0])
        wrong = number - step if number > step and self.chance.random() < 0.5 else number + step
        text = self.changed(start + chosen[0].start(), start + chosen[0].end(), str(wrong))
        return Fault(text, WRONG_CITATION, target, party)

    def another_citation(self):
        if not (citation := self.a_citation()):
            return None
        start, end, target, party = citation
        counts = self.snapshot.citations.cases.backward.lengths()
        other = self.chance.choice([row for row in np.flatnonzero(counts >= FEWEST_LINKS).tolist() if row != target])
        key = self.snapshot.citations.reported[other].split(" : ")[0]
        return key and Fault(self.changed(start, end, key), WRONG_CITATION, target, party)

    def invented_case(self):
        first, second = ("".join(self.chance.sample(SYLLABLES, 3)).title() for _ in range(2))
        key = f"({self.chance.randint(1975, 2005)}) {self.chance.randint(1, 4)} SCC {self.chance.randint(900, 999)}"
        return Fault(f"{self.text}\nSee also {first} Industries v. {second} Rao, {key}.\n", NOT_HELD, None, first)

    def a_quotation(self):
        """One that follows a mention, and that the cited judgment is seen to hold, letter for letter, at its start."""
        found = []
        for start, end in quoted_spans(self.text):
            before = [one for one in self.linked if 0 < start - one[0].end < QUOTATION_FOLLOWS_WITHIN]
            opening = " ".join(self.text[start:end].split()[1:9])
            if before and end - start > 120 and opening in " ".join(self.snapshot.store.text(before[-1][1]).split()):
                found.append((start, end, before[-1][1]))
        return found and self.chance.choice(found)

    def misquotation(self, way):
        if not (quotation := self.a_quotation()):
            return None
        start, end, target = quotation
        if way == "invented":
            words = " ".join(self.chance.sample(self.text.split(), 30))
            return Fault(self.changed(start, end, re.sub('["“”]', "", words)), MISQUOTED, target)
        pattern = r" not(?= )|(?<= is)(?= (?!not))" if way == "negated" else r"(?<= )[a-z]{7,}(?= )"
        places = list(re.compile(pattern).finditer(self.text, start + 20, end - 20))
        if not places:
            return None
        place = self.chance.choice(places)
        words = ("" if place[0] else " not") if way == "negated" else self.chance.choice(OTHER_WORDS)
        return Fault(self.changed(*place.span(), words), MISQUOTED, target)


FAULTS = {
    "wrong year": lambda planter: planter.wrong_number("year"),
    "wrong volume": lambda planter: planter.wrong_number("volume"),
    "wrong page": lambda planter: planter.wrong_number("page"),
    "another case's citation": Planter.another_citation,
    "invented case": Planter.invented_case,
    "a word changed": lambda planter: planter.misquotation("changed"),
    "a 'not' put in or left out": lambda planter: planter.misquotation("negated"),
    "invented quotation": lambda planter: planter.misquotation("invented"),
}


def problems(snapshot, text):
    found = review(snapshot, read_draft(snapshot, text)).authorities
    return found, {(problem.kind, one.text, problem.message): one for one in found for problem in one.problems}


def judgment_of(snapshot, case_id):
    """One row for all the copies of a judgment, or None if the collection lacks it."""
    row = snapshot.cases.row_of(case_id) if case_id else None
    return None if row is None else int(snapshot.cases.first_copies[row])


def alarms_on_sound_authorities(snapshot, authorities, cited_by_key):
    """For each sound authority: its name, and the kinds of false alarm that it got."""
    found, doubted = set(), set()
    for one in authorities:
        found.add(judgment_of(snapshot, one.id))
        doubted.update(judgment_of(snapshot, case.id) for case in one.candidates)
        if one.id:
            yield one.text, {problem.kind for problem in one.problems} - {NEGATIVE_TREATMENT}
    for row in {judgment_of(snapshot, case_id) for case_id in cited_by_key} - found - {None}:
        yield snapshot.case(row).label, {UNCLEAR if row in doubted else f"{NOT_HELD}, or not read"}


def kinds_raised(snapshot, fault, before):
    """Those of the new problems on the authority in which the fault was planted."""
    kinds = set()
    for key, authority in problems(snapshot, fault.text)[1].items():
        is_its_case = (
            fault.row is not None and judgment_of(snapshot, authority.id) == snapshot.cases.first_copies[fault.row]
        )
        if key not in before and (is_its_case or (fault.party and authority.text.startswith(fault.party))):
            kinds.add(key[0])
    return kinds


def read_key(path):
    cited = defaultdict(list)
    with open(path, newline="") as file:
        for citing, case_id in list(csv.reader(file))[1:]:
            cited[citing].append(case_id)
    return cited


def drafts(snapshot, paths, chance):
    for path in paths:
        planter = Planter(snapshot, read_text(path, snapshot.law), chance)
        if len({target for _, target in planter.cited}) >= FEWEST_CITED:
            yield path.stem, planter


def main(collection, cases, key, pattern, count, seed, verbose):
    snapshot, chance, cited = open_snapshot(collection), random.Random(seed), read_key(key)
    paths = sorted(path for path in cases.glob(pattern) if SHORTEST_DRAFT < path.stat().st_size < LONGEST_DRAFT)
    chance.shuffle(paths)
    planted, caught, flagged, alarms, sound, alarmed = Counter(), Counter(), Counter(), Counter(), 0, 0
    for draft_id, planter in islice(drafts(snapshot, paths, chance), count):
        authorities, before = problems(snapshot, planter.text)
        for name, kinds in alarms_on_sound_authorities(snapshot, authorities, cited[draft_id]):
            sound, alarmed = sound + 1, alarmed + bool(kinds)
            alarms.update(kinds)
            if verbose and kinds:
                print(f"ALARM {draft_id}, {name[:90]}: {kinds}")
        for name, plant in FAULTS.items():
            if fault := plant(planter):
                kinds = kinds_raised(snapshot, fault, before)
                planted[name] += 1
                caught[name] += fault.kind in kinds
                flagged[name] += bool(kinds)
                if verbose and fault.kind not in kinds:
                    print(f"MISSED {draft_id}, {name}, {fault.party or snapshot.case(fault.row).label}: {kinds}")
    for name in FAULTS:
        print(f"{name}: {caught[name]} of {planted[name]} caught as that kind, {flagged[name]} as some problem")
    print(f"all: {caught.total() / planted.total():.3f} and {flagged.total() / planted.total():.3f}")
    print(f"false alarms on {alarmed} of {sound} sound authorities ({alarmed / sound:.3f}):", dict(alarms))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument("key", type=Path)
    parser.add_argument("--pattern", default="201[56]_*")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
