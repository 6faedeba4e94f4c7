"""How a build, a search and an `add` grow with the collection, on cases made by cutting up real judgments.

usage: python benchmarks/growth.py CASES OUT [--sizes N...] [--beside COLLECTION] [--queries QUERIES]

The judgments are cut into as many pieces as the largest size, and a smaller collection takes the pieces of fewer
judgments. A first piece keeps its header, and so can be cited. The others get its court and date, and the parties
of two other judgments. What is already in OUT is not made again.

The same 1,000 pieces, and then the same 1,000 whole judgments, are added to a copy of the largest collection and of
the one `--beside` it. QUERIES is a folder of drafts.
"""

import argparse
import random
import re
from pathlib import Path

from legalsim.citations.cases.parties import split_title
from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.dates import long_date
from legalsim_plugin.library import Library
from measuring import LEGALSIM, keywords_from, race, run_measured, time_add

ADDED, SEARCHES = 1000, 100


def cut(text, count):
    """So many pieces of about one length, each ending with a word."""
    ends = [re.compile(r"\s|$").search(text, len(text) * number // count).start() for number in range(1, count + 1)]
    return [text[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def pieces_of(files, count, chance):
    """Names and texts, a judgment's pieces together. Each judgment gives a share by its length."""
    sizes = [path.stat().st_size for path in files]
    headers = [read_header("", path.read_text(), INDIA).case for path in files]
    parties = [sides for case in headers if all(sides := split_title(case.title or ""))]
    spare, total, read, given = count - len(files), sum(sizes), 0, 0
    for path, size, case in zip(files, sizes, headers, strict=True):
        read += size
        more = spare * read // total - given
        given += more
        first, *others = cut(path.read_text(), 1 + more)
        yield path.stem, first
        for number, piece in enumerate(others, 2):
            title = f"{chance.choice(parties)[0]} v {chance.choice(parties)[1]}"
            header = filter(None, [title, case.court, case.date and long_date(case.date), "JUDGMENT"])
            yield f"{path.stem}-{number}", "\n".join([*header, piece])


def write_pieces(files, out, sizes):
    """OUT/pieces/N has those that size N takes and no smaller size does. OUT/pieces/added has the rest."""
    pieces = pieces_of(files, sizes[-1] + ADDED, random.Random(0))
    for name, count in [
        ("added", ADDED),
        *((size, size - less) for less, size in zip([0, *sizes], sizes, strict=False)),
    ]:
        folder = out / "pieces" / str(name)
        folder.mkdir(parents=True)
        for _, (case_id, text) in zip(range(count), pieces, strict=False):
            (folder / f"{case_id}.txt").write_text(text)


def time_searches(collection, queries):
    library, chance = Library(collection), random.Random(0)
    drafts = chance.sample(
        [path.read_text() for path in sorted(queries.iterdir()) if path.stat().st_size], 2 * SEARCHES
    )
    cases = chance.sample(list(library.snapshot().cases.ids), 2 * SEARCHES)
    keywords = [keywords_from(text, chance) for text in drafts]
    runners = {
        "facts": lambda number: library.recommend(drafts[number]),
        "more like this": lambda number: library.similar(cases[number]),
        "keywords": lambda number: library.search(keywords[number]),
    }
    race(range(SEARCHES, 2 * SEARCHES), **runners)
    return race(range(SEARCHES), **runners)


def main(cases, out, sizes, beside, queries):
    files, sizes = [path for path in sorted(cases.iterdir()) if path.stat().st_size], sorted(sizes)
    random.Random(0).shuffle(files)
    if not (out / "pieces").exists():
        write_pieces(files, out, sizes)
    for place, size in enumerate(sizes):
        if not (out / str(size) / "manifest.json").exists():
            folders = [out / "pieces" / str(one) for one in sizes[: place + 1]]
            print(f"{size:,} cases:", run_measured([*LEGALSIM, "index", *folders, "-c", out / str(size)]), flush=True)
    for size in sizes if queries else ():
        print(f"{size:,} cases, p50 and p95 in ms:", time_searches(out / str(size), queries), flush=True)
    added = {"pieces": sorted((out / "pieces" / "added").iterdir()), "whole judgments": files[:ADDED]}
    for kind, some in added.items() if beside else ():
        small, large = time_add(beside, some), time_add(out / str(sizes[-1]), some)
        print(f"adding {kind}: {small} beside, and {large}: {large['wall'] / small['wall']:.2f} times", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--sizes", type=int, nargs="+", default=[50_000, 150_000, 500_000])
    parser.add_argument("--beside", type=Path)
    parser.add_argument("--queries", type=Path)
    main(**vars(parser.parse_args()))
