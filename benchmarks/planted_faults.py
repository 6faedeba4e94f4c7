"""`check` on real judgments used as drafts: what it says of planted faults, and how often it cries wolf.

usage: python benchmarks/planted_faults.py COLLECTION CASES links.csv [--pattern "2016_*"] [--count 200] [--seed 0]

The drafts are drawn from the files in CASES, and should be later than the collection. Each is saved in four forms, as
it is and with the faults of planting.py. A fault is judged by the verdict on that very citation or quotation.

A draft's sound authorities are those that the check finds in the collection, and those that links.csv says it cites
there. A failed check of one's citation or quotation is a false alarm, even if the slip is the judge's own, and so is a
failure to find it. A sound quotation follows a citation, and nine tenths of it are in the cited file.
Negative treatment is measured by citator.py. `--verbose` prints each miss and each alarm.
"""

import argparse
import csv
import random
from collections import Counter, defaultdict
from itertools import islice
from pathlib import Path

from legalsim import Library
from legalsim_indexer.readers.documents import read_document
from legalsim_indexer.readers.sources import Source
from legalsim_plugin.check.report import NEGATIVE_TREATMENT, NOT_IN_COLLECTION, RESULTS, UNCLEAR
from planting import CITED, Planter, letters
from saving import FORMS

FEWEST_CITED, STRANGERS = 3, 400
SHORTEST_DRAFT, LONGEST_DRAFT = 10_000, 60_000
SIGN = 60  # letters by which a quotation is known


def check(library, text, form):
    document = read_document(Source(f"draft.{form}", FORMS[form](text)), library.jurisdiction, True)
    return library.check(document.text, support=False)


def gravest(results):
    return min(results, key=RESULTS.index, default="not listed")


def verdict_on_quotation(review, words):
    opening, close = letters(words)[:SIGN], letters(words)[-SIGN:]
    found = [one for one in review.quotations if opening in letters(one.text) or close in letters(one.text)]
    whole = [one for one in found if letters(words) in letters(one.text)]
    return min(whole or found, key=lambda one: RESULTS.index(one.result), default=None)


def verdict_on(review, fault):
    """The result, and the words that go with it."""
    if fault.what == "quotation":
        found = verdict_on_quotation(review, fault.sign)
        return (found.result, found.message) if found else ("not listed", "")
    if fault.what == "provision":
        return gravest("failed" for one in review.provisions if one.key.endswith(fault.sign) and not one.exists), ""
    if fault.what == "pinpoint":
        checks = [one for case in review.authorities for one in case.checks if one.what == "pinpoint"]
        checks = [one for one in checks if review.text[one.start : one.end].endswith(fault.sign)]
    else:
        cases = [case for case in review.authorities if fault.sign in case.citations]
        checks = [one for case in cases for one in case.checks if one.what in ("exists", "citation")]
    return gravest(one.result for one in checks), " ".join(one.message for one in checks)


def alarms_on_sound_authorities(library, review, cited_by_key):
    """For each sound authority: its name, and the false alarms that it got."""
    cases = library.snapshot().cases

    def judgment(case_id):
        row = cases.row_of(case_id) if case_id else None
        return None if row is None else int(cases.first_copies[row])

    doubted = {judgment(case.id): one.text for one in review.authorities for case in one.candidates}
    for one in review.authorities:
        if one.id:
            yield one.text, {p.kind: p.message for p in one.problems if p.kind != NEGATIVE_TREATMENT}
    found = {judgment(one.id) for one in review.authorities}
    for row in sorted(set(map(judgment, cited_by_key)) - found - {None}):
        kind = UNCLEAR if row in doubted else f"{NOT_IN_COLLECTION}, or not read"
        yield f"{cases.ids[row]} {library.snapshot().case(row).label}", {kind: doubted.get(row, "")}


def planters(library, folder, key, pattern, seed):
    chance, cited = random.Random(seed), defaultdict(list)
    with open(key, newline="") as file:
        for citing, case_id in islice(csv.reader(file), 1, None):
            cited[citing].append(case_id)
    cases = library.snapshot().cases

    def text_of(case_id):
        return (folder / f"{case_id}.txt").read_text("utf-8", "replace")

    strangers = [text_of(cases.ids[row]) for row in chance.sample(range(len(cases)), STRANGERS)]
    others = [found["citation"] for text in strangers for found in CITED.finditer(text)]
    paths = sorted(path for path in folder.glob(pattern) if SHORTEST_DRAFT < path.stat().st_size < LONGEST_DRAFT)
    for path in chance.sample(paths, len(paths)):
        sources = [(int(one[:4]), text_of(one)) for one in cited[path.stem] if cases.row_of(one) is not None]
        planter = Planter(text_of(path.stem), sources, strangers, others, f"{seed} {path.stem}")
        if len(planter.cited) >= FEWEST_CITED:
            yield path.stem, cited[path.stem], planter


class Tally:
    def __init__(self, library, verbose):
        self.library, self.verbose = library, verbose
        self.faults, self.by_form = defaultdict(Counter), defaultdict(Counter)
        self.sound, self.quotations = defaultdict(Counter), Counter()

    def tell(self, *words):
        if self.verbose:
            print(*(" ".join(str(one).split())[:600] for one in words), sep=" | ")

    def take_sound(self, name, key, planter, form):
        review = check(self.library, planter.text, form)
        for case, alarms in alarms_on_sound_authorities(self.library, review, key):
            self.sound[form].update(["all", *alarms, *(["alarmed"] if alarms else [])])
            if alarms:
                self.tell("ALARM", name, form, case[:80], alarms)
        for quoted in planter.quotations:
            found = verdict_on_quotation(review, quoted["words"])
            self.quotations[found.result if found else "not listed"] += 1
            if not found or found.result != "confirmed":
                self.tell("SOUND QUOTATION", name, form, quoted["words"][:80], found and found.message)

    def take_planted(self, name, text, faults, form):
        review = check(self.library, text, form)
        for fault in faults:
            result, message = verdict_on(review, fault)
            self.faults[fault.kind][result] += 1
            self.by_form[form][result] += 1
            if result != ("caution" if fault.what == "pinpoint" else "failed"):
                self.tell("MISSED", name, form, fault.kind, result, fault.sign[:200], message)


def shares(counts):
    return (
        ", ".join(f"{name} {count / counts.total():.3f}" for name, count in counts.most_common())
        + f" of {counts.total()}"
    )


def main(collection, cases, key, pattern, count, seed, forms, verbose):
    library = Library(collection)
    tally = Tally(library, verbose)
    for name, cited, planter in islice(planters(library, cases, key, pattern, seed), count):
        text = planter.planted()
        for form in forms:
            tally.take_sound(name, cited, planter, form)
            tally.take_planted(name, text, planter.faults, form)
    for name, counts in [*sorted(tally.faults.items()), *tally.by_form.items()]:
        print(f"{name}: {shares(counts)}")
    print("all planted faults:", shares(sum(tally.by_form.values(), Counter())))
    for form, counts in tally.sound.items():
        print(f"sound authorities, {form}: {counts['alarmed'] / counts['all']:.3f}", dict(counts))
    print("sound quotations:", shares(tally.quotations))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument("key", type=Path)
    parser.add_argument("--pattern", default="2016_*")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--forms", nargs="+", choices=FORMS, default=list(FORMS))
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
