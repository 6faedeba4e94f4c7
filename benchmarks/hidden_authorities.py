"""Writes queries that hide half of a judgment's authorities, for `legalsim evaluate retrieval`.

usage: python benchmarks/hidden_authorities.py COLLECTION CASES QRELS OUT [--every N]

Each query of QRELS names a judgment in CASES that is not in the collection. Half of its relevant cases
are hidden, with every paragraph that names one, and become the answers in OUT/qrels.txt.
"""

import argparse
import random
from pathlib import Path

from legalsim.judgments.headers.reading import read_header
from legalsim.text.passages import paragraphs
from legalsim_indexer.readers.documents import read_text
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_plugin.authorities.resolver import resolver_of
from legalsim_plugin.collection.snapshot import open_snapshot


def hide(snapshot, text, rows):
    """The body without the paragraphs that name these cases, even ambiguously."""
    mentions, first_copies = snapshot.reader.read(text).cases, snapshot.cases.first_copies
    hidden, starts = set(first_copies[rows]), []
    for mention, (target, source) in zip(mentions, resolver_of(snapshot).resolve(mentions), strict=True):
        meant = [target] if target >= 0 else list(resolver_of(snapshot).choose(mentions[source]).candidates)
        if hidden & set(first_copies[meant]):
            starts.append(mention.start)
    body = read_header("", text, snapshot.reader.jurisdiction).end
    return "\n".join(
        text[a:b] for a, b in paragraphs(text) if a >= body and not any(a <= start < b for start in starts)
    )


def main(collection, cases, qrels, out, every):
    snapshot, lines = open_snapshot(collection), []
    (out / "queries").mkdir(parents=True)
    for query, relevant in list(read_qrels(read_file(qrels)).items())[::every]:
        hidden = random.Random(query).sample(sorted(relevant), (len(relevant) + 1) // 2)
        text = hide(
            snapshot,
            read_text(cases / f"{query}.txt", snapshot.jurisdiction),
            [snapshot.cases.row_of(case) for case in hidden],
        )
        (out / "queries" / f"{query}.txt").write_text(text, "utf-8")
        lines += [f"{query} 0 {case} 1\n" for case in hidden]
    (out / "qrels.txt").write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("collection", "cases", "qrels", "out"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--every", type=int, default=1)
    main(**vars(parser.parse_args()))
