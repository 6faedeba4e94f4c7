"""How the support check judges labelled claims: true ones, their opposites, overstatements and so on.

usage: python benchmarks/support_claims.py FULL RECENT US [--part set-aside] [--pairs claims.tsv] [--scores FILE]

FULL, RECENT and US are collections of the whole corpus, of its 2010-14 and of the American opinions. The claims are
those of labels/support-claims.tsv. `--pairs` reads instead a table of cases of FULL with the columns `case`, `holds`
and `opposite`, and gives each case another's claim as an unrelated one. `--scores` keeps the model's scores between
runs. `--verbose` prints each wrong verdict.
"""

import argparse
import csv
import json
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim import Library
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.check.support.checker import Claim, SupportChecker
from legalsim_plugin.check.support.model import load_model
from legalsim_plugin.check.support.propositions import Proposition
from legalsim_plugin.check.support.wording import as_sentence, plain_words
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.known_terms import known_terms_of

LABELS = Path(__file__).with_name("labels") / "support-claims.tsv"
OTHERS_VIEWS = ("dissent", "argument", "lower court")


class LabelledClaim(NamedTuple):
    """One row of the labels."""

    collection: str
    group: str
    case: str
    part: str
    kind: str
    claim: str

    @property
    def statement(self):
        """The claim in the form that a draft's proposition is given."""
        return as_sentence(plain_words(self.claim))


class CachedScorer:
    """Scores pairs with the installed model, and appends each new score to a file if one is given."""

    def __init__(self, path):
        self._path, self._scores = path, {}
        if path and path.exists():
            for line in path.read_text(encoding="utf-8").splitlines():
                premise, statement, *scores = json.loads(line)
                self._scores[premise, statement] = scores

    def score(self, pairs):
        """Return the probabilities of entailment and contradiction for each pair."""
        new = [pair for pair in dict.fromkeys(pairs) if pair not in self._scores]
        if new:
            self._scores.update(zip(new, load_model().score(new).tolist(), strict=True))
        if new and self._path:
            with self._path.open("a", encoding="utf-8") as file:
                file.writelines(json.dumps([*pair, *self._scores[pair]]) + "\n" for pair in new)
        return np.array([self._scores[pair] for pair in pairs]).reshape(-1, 2)


def read_table(path):
    """Return the rows of a table with tabs and a header."""
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def read_labels(part):
    """Return the labelled claims of one part, "tuning" or "set-aside"."""
    return [LabelledClaim(**row) for row in read_table(LABELS) if row["part"] == part]


def read_pairs(path):
    """Yield the true, the opposite and an unrelated claim for each case of a table."""
    rows = read_table(path)
    for index, row in enumerate(rows):
        another = rows[index - len(rows) // 2]
        for kind, claim in (("true", row["holds"]), ("opposite", row["opposite"]), ("unrelated", another["holds"])):
            yield LabelledClaim("full", "best-known", row["case"], "set-aside", kind, claim)


def add_collection_arguments(parser):
    """Add the arguments that name the three collections and the file of scores."""
    for name in ("full", "recent", "us"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--scores", type=Path)


def open_collections(arguments):
    """Return the three collections' snapshots, by the names that the labels give them."""
    return {name: Library(getattr(arguments, name)).snapshot() for name in ("full", "recent", "us")}


def describe(counts):
    """Return the counts of each result in words."""
    total = counts.total()
    results = (
        f"{result} {counts[result]} ({counts[result] / total:.1%})" for result in ("confirmed", "caution", "unchecked")
    )
    return f"{total} claims: {', '.join(results)}"


def main(arguments):
    """Print the results for each kind of claim, in all and for each group of cases."""
    snapshots, scorer = open_collections(arguments), CachedScorer(arguments.scores)
    checkers = {name: SupportChecker(known_terms_of(one), citator_of(one)) for name, one in snapshots.items()}
    tallies = defaultdict(Counter)
    for labelled in read_pairs(arguments.pairs) if arguments.pairs else read_labels(arguments.part):
        case = case_lookup_of(snapshots[labelled.collection]).find(labelled.case)
        check = checkers[labelled.collection].check(Claim(case, Proposition(0, 0, labelled.statement)), scorer)
        kind = "another's view" if labelled.kind in OTHERS_VIEWS else labelled.kind
        for group in ("all", "american" if labelled.collection == "us" else "indian", labelled.group):
            tallies[group, kind][check.result] += 1
        if arguments.verbose and check.result == ("caution" if kind == "true" else "confirmed"):
            print(labelled.case, labelled.kind, labelled.claim, check.message, sep=" | ")
    for (group, kind), counts in sorted(tallies.items()):
        print(f"{group}, {kind}, {describe(counts)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    add_collection_arguments(parser)
    parser.add_argument("--part", choices=("tuning", "set-aside"), default="set-aside")
    parser.add_argument("--pairs", type=Path)
    parser.add_argument("--verbose", action="store_true")
    main(parser.parse_args())
