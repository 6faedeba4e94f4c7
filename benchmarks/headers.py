"""Title, court, date and judges, read from downloaded judgments and held against a table of the right ones.

usage: python benchmarks/headers.py FOLDER [HEADERS.tsv]

Without a table it counts the fields that are found at all. A title is right if each side shares most of the shorter
one's words; judges are right if their surnames are the same. Files that the table does not name are passed over.
"""

import argparse
import csv
import re
from collections import Counter
from pathlib import Path

from legalsim.citations.cases.parties import split_title
from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.readers.documents import read_text

FIELDS = ("title", "court", "date", "judges")


def words(name):
    return set(re.findall(r"[a-z]{3,}", name.lower())) - {"and", "the", "ors", "others", "anr", "another", "smt"}


def same_title(title, wanted):
    sides = zip(map(words, split_title(title or "")), map(words, split_title(wanted)), strict=True)
    return all(2 * len(ours & theirs) > min(len(ours), len(theirs)) for ours, theirs in sides)


def surnames(names):
    return {re.findall(r"\w+", name.lower())[-1] for name in names if name}


def verdicts(case, wanted):
    return {
        "title": same_title(case.title, wanted["title"]),
        "court": wanted["court holds"] in (case.court or ""),
        "date": case.date == wanted["date"],
        "judges": surnames(case.judges) == surnames(wanted["judges"].split(";")),
    }


def main(folder, table):
    rows = {row["id"]: row for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t")} if table else None
    right, paths = Counter(), [path for path in sorted(folder.iterdir()) if not rows or path.stem in rows]
    for path in paths:
        case = read_header(path.stem, read_text(path, INDIA), INDIA).case
        found = verdicts(case, rows[path.stem]) if rows else {name: bool(getattr(case, name)) for name in FIELDS}
        right.update(name for name in FIELDS if found[name])
        right["all four"] += all(found.values())
        for name in (name for name in FIELDS if not found[name]):
            print(f"{path.name}: {name} is {getattr(case, name)!r}")
    print(f"Of {len(paths)}:", dict(right))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("table", type=Path, nargs="?")
    main(**vars(parser.parse_args()))
