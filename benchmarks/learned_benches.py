"""The size of a bench as it is learned from later judgments, against the judges that the Court's register lists.

usage: python benchmarks/learned_benches.py COLLECTION supreme-court-1950-2025.csv.xz [--half 0|1] [--verbose]

A case is matched to an entry by its parties and year, if just one fits. Only entries that name two or more judges are
used, since many name the author alone. Whatever size the collection itself states for the case is ignored. The cases
are split into two halves by title.
"""

import argparse
import csv
import lzma
import re
import zlib
from collections import Counter, defaultdict
from pathlib import Path

from rapidfuzz import fuzz, process

from legalsim import Library
from legalsim_plugin.authorities.authority import authorities_of

SAME_TITLE = 90  # of 100


def plain(title):
    words = re.findall(r"[a-z]+", title.lower())
    return " ".join(one for one in words if one not in ("v", "versus", "and", "ors", "anr", "others", "another", "etc"))


def read_register(path):
    """Return each year's titles, with their dates and the number of judges listed."""
    by_year = defaultdict(list)
    with lzma.open(path, "rt", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            day, month, year = row["decision_date"].split("-")
            by_year[int(year)].append((plain(row["title"]), f"{year}-{month}-{day}", len(row["judge"].split(","))))
    return by_year


def listed_size(register, case, year):
    """Return the number of judges in the case's only entry, or 0."""
    entries = [one for one in register[year] + register[year - 1] if case.date in (None, one[1])]
    titles = [title for title, _, _ in entries]
    fitting = process.extract(plain(case.label), titles, scorer=fuzz.ratio, score_cutoff=SAME_TITLE, limit=2)
    return entries[fitting[0][2]][2] if len(fitting) == 1 else 0


def main(collection, register, half, verbose):
    snapshot, register, counts = Library(collection).snapshot(), read_register(register), Counter()
    authorities = authorities_of(snapshot)
    learned = authorities.learned_benches
    described = authorities.of_targets(snapshot.citations.targets.values[snapshot.annotations.benches.mentions])
    for number in sorted(set(described[described >= 0].tolist())):
        case = authorities[number].record
        if zlib.crc32(case.label.encode()) % 2 != half:
            continue
        size, bench = listed_size(register, case, authorities[number].year or 0), learned.get(number)
        if size < 2:
            continue
        is_right = bench and (size == bench.size if bench.is_exact else size >= bench.size)
        counts["right" if is_right else "wrong" if bench else "unknown"] += 1
        if verbose and bench and not is_right:
            print(f"{case.label} ({authorities[number].year}): {bench}, but the register lists {size}")
    print(f"right {counts['right']}, wrong {counts['wrong']}, unknown {counts['unknown']}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("register", type=Path)
    parser.add_argument("--half", type=int, choices=(0, 1), default=1)
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
