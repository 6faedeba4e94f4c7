"""The majority and the dissents of split decisions, against model-labelled sides; or the splits in a random sample.

usage: python benchmarks/split_decisions.py COLLECTION [--sample N] [--verbose]

Each label gives a judge, an offset inside that judge's opinion, and its side. A decision is right if its majority and
every dissent are given as such, under the right names where a name is given, and no concurrence is called a dissent.
A dissent is shown as the court if its words fall in the opinion that is given as the majority's.

With --sample, it lists the decisions of a random sample in which several opinions are found, to be read for false ones.
"""

import argparse
import csv
import random
from collections import Counter, defaultdict
from pathlib import Path

from legalsim import Library
from legalsim.judgments.opinions.judges import is_same_judge
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.cases.split import split_of

LABELS = Path(__file__).parent / "labels" / "split-decisions.tsv"


def judge_decision(parts, labels):
    """Return "right", "not told", "wrong" or "dissent shown as the court" for one decision's labels."""
    kinds, is_misnamed = defaultdict(set), False
    for label in labels:
        opinion = parts.opinion_at(int(label["offset"]))
        kinds[label["side"]].add(opinion.kind.value if opinion else "majority")
        if opinion and opinion.author and label["side"] != "concurrence":
            is_misnamed |= not is_same_judge(opinion.author, label["judge"])
    if "majority" in kinds["dissent"] | kinds["divided"]:
        return "dissent shown as the court"
    is_on_the_wrong_side = "dissent" in kinds["majority"] | kinds["concurrence"] | kinds["divided"]
    if is_on_the_wrong_side or is_misnamed or "concurrence" in kinds["dissent"] or "majority" in kinds["concurrence"]:
        return "wrong"
    lacks_the_majority = kinds["majority"] and "majority" not in kinds["majority"]
    return "not told" if lacks_the_majority or "unknown" in kinds["dissent"] else "right"


def score(authorities, verbose):
    by_case, counts = defaultdict(list), defaultdict(Counter)
    with LABELS.open(encoding="utf-8") as file:
        for label in csv.DictReader(file, delimiter="\t"):
            by_case[label["case"]].append(label)
    rows = {authorities.cases.ids[row]: row for row in range(authorities.text_count)}
    for case_id, labels in by_case.items():
        parts = authorities.judgment(rows[case_id]).parts
        verdict = judge_decision(parts, labels)
        for group in ("all", labels[0]["group"]):
            counts[group][verdict] += 1
        if verbose and verdict != "right":
            print(f"{case_id}: {verdict}: {'; '.join(opinion.with_its_role for opinion in parts.opinions)}")
    for group, verdicts in counts.items():
        print(f"{group} ({verdicts.total()}): {', '.join(f'{name} {count}' for name, count in verdicts.most_common())}")


def list_splits(authorities, size):
    for row in random.Random(0).sample(range(authorities.text_count), size):
        judgment = authorities.judgment(row)
        if split := split_of(judgment):
            print(f"{judgment.id}: {split.summary}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("--sample", type=int, default=0)
    parser.add_argument("--verbose", action="store_true")
    arguments = parser.parse_args()
    cases = authorities_of(Library(arguments.collection).snapshot())
    if arguments.sample:
        list_splits(cases, arguments.sample)
    else:
        score(cases, arguments.verbose)
