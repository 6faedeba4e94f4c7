"""`check` on real judgments used as drafts: how many planted faults it catches, and how often it cries wolf.

usage: python benchmarks/planted_faults.py COLLECTION CASES [--pattern "201[56]_*"] [--count 200] [--seed 0] [--verbose]

The drafts are drawn from the files in CASES. One that the collection holds bears witness to its own true citations,
so the harder test is on later judgments than the collection's. Each draft gets each kind of fault once, where it has
an authority that the fault can be planted in. An authority counts as sound if the collection holds it, so a mistake
of the judge's own counts as a false alarm. Negative treatment is measured by benchmarks/citator.py.
"""

import argparse
import random
import re
from collections import Counter
from pathlib import Path

import numpy as np

from legalsim.citations.cases.reporters import find_citations
from legalsim.citator.quotations import quoted_spans
from legalsim_indexer.readers.documents import read_text
from legalsim_plugin.collection.snapshot import open_snapshot
from legalsim_plugin.drafts.authorities import read_draft
from legalsim_plugin.drafts.review import MISQUOTED, NEGATIVE_TREATMENT, NOT_HELD, WRONG_CITATION, review

FEWEST_CITED, FEWEST_LINKS = 3, 5  # authorities of a draft; citers of a case whose citation is borrowed
SHORTEST_DRAFT, LONGEST_DRAFT, QUOTATION_FOLLOWS_WITHIN = 10_000, 60_000, 300
SYLLABLES = "ba dhe ki lo mu na pre ra sho tu va zi".split()
OTHER_WORDS = "landlord arbitrary evidence penalty mandatory licence witness discretion".split()


class Planter:
    """Each method gives a changed text, the kind of problem that is due, and the case that it is due on."""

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
        return found and (mention.start + found.start, mention.start + found.end, target)

    def wrong_number(self, part):
        if not (citation := self.a_citation()):
            return None
        start, end, target = citation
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
        return self.changed(start + chosen[0].start(), start + chosen[0].end(), str(wrong)), WRONG_CITATION, target

    def another_citation(self):
        if not (citation := self.a_citation()):
            return None
        start, end, target = citation
        counts = self.snapshot.citations.cases.backward.lengths()
        other = self.chance.choice([row for row in np.flatnonzero(counts >= FEWEST_LINKS).tolist() if row != target])
        key = self.snapshot.citations.reported[other].split(" : ")[0]
        return key and (self.changed(start, end, key), WRONG_CITATION, target)

    def invented_case(self):
        first, second = ("".join(self.chance.sample(SYLLABLES, 3)).title() for _ in range(2))
        key = f"({self.chance.randint(1975, 2005)}) {self.chance.randint(1, 4)} SCC {self.chance.randint(900, 999)}"
        return f"{self.text}\nSee also {first} Industries v. {second} Rao, {key}.\n", NOT_HELD, None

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
            return self.changed(start, end, re.sub('["“”]', "", words)), MISQUOTED, target
        pattern = r" not(?= )|(?<= is)(?= (?!not))" if way == "negated" else r"(?<= )[a-z]{7,}(?= )"
        places = list(re.compile(pattern).finditer(self.text, start + 20, end - 20))
        if not places:
            return None
        place = self.chance.choice(places)
        words = ("" if place[0] else " not") if way == "negated" else self.chance.choice(OTHER_WORDS)
        return self.changed(*place.span(), words), MISQUOTED, target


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


def main(collection, cases, pattern, count, seed, verbose):
    snapshot, chance = open_snapshot(collection), random.Random(seed)
    paths = sorted(path for path in cases.glob(pattern) if SHORTEST_DRAFT < path.stat().st_size < LONGEST_DRAFT)
    chance.shuffle(paths)
    planters = (Planter(snapshot, read_text(path, snapshot.law), chance) for path in paths)
    planters = (planter for planter in planters if len({target for _, target in planter.cited}) >= FEWEST_CITED)
    planted, caught, flagged, alarms = Counter(), Counter(), Counter(), Counter()
    for _, planter in zip(range(count), planters, strict=False):
        authorities, before = problems(snapshot, planter.text)
        for one in (one for one in authorities if one.id):
            false = [problem for problem in one.problems if problem.kind != NEGATIVE_TREATMENT]
            alarms.update(["sound", *{problem.kind for problem in false}, *["any"] * bool(false)])
            if verbose and false:
                print(f"ALARM {one.text[:90]}: {false[0].message[:330]}")
        for name, plant in FAULTS.items():
            if fault := plant(planter):
                text, kind, target = fault
                new = {key: one for key, one in problems(snapshot, text)[1].items() if key not in before}
                planted[name] += 1
                caught[name] += any(key[0] == kind for key in new)
                flagged[name] += bool(new)
                if verbose and not any(key[0] == kind for key in new):
                    print(
                        f"MISSED {name}, {target is not None and snapshot.case(target).label[:50]}:",
                        [k[:2] for k in new],
                    )
    for name in FAULTS:
        print(f"{name}: {caught[name]} of {planted[name]} caught as that kind, {flagged[name]} as some problem")
    print(f"all: {caught.total() / planted.total():.3f} and {flagged.total() / planted.total():.3f}")
    print(f"false alarms on {alarms['any'] / alarms['sound']:.3f} of the sound authorities:", dict(alarms))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--pattern", default="201[56]_*")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
