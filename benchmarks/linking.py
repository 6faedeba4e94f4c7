"""Linking alone: its time on one core and on all, its peak memory, and whether the links are the same.

usage: python benchmarks/linking.py COLLECTION [--copies N] [--skip-one-core]

With --copies, the collection's titles and mentions are first copied N times under other names and citations. The copies
have the texts of their originals, which are only read to tell namesakes apart. It needs Linux.
"""

import argparse
import re
import sys
import tempfile
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.citation_reader import Mentions
from legalsim.citations.names.tables import title_entry
from legalsim_indexer.linking.linker import link
from legalsim_indexer.revisions.workspace import link_files
from legalsim_indexer.runtime.isolation import collect_seldom
from legalsim_plugin.collection.manifest import read_manifest
from legalsim_plugin.collection.snapshot import Snapshot, open_snapshot
from legalsim_plugin.collection.store import Origin, StoreWriter
from measuring import run_measured

CONSONANTS = "bdgklmnprst"


def renamed(name, copy, jurisdiction):
    """Its consonants are shifted, but for the words that many parties share."""
    shifted = CONSONANTS[copy:] + CONSONANTS[:copy]
    shift = str.maketrans(CONSONANTS + CONSONANTS.upper(), shifted + shifted.upper())
    shared = {"v", "vs", *jurisdiction.common_parties, *jurisdiction.party_noise, *jurisdiction.party_abbreviations}
    return name and re.sub(
        r"\w+", lambda word: word[0] if word[0].lower() in shared else word[0].translate(shift), name
    )


def repaged(citations, copy):
    return [re.sub(r"\d+(?=\D*$)", lambda page: str(int(page[0]) + copy * 100_000), key) for key in citations]


def copied(snapshot, row, copy):
    """A case and its mentions."""
    case, name = snapshot.case(row), partial(renamed, copy=copy, jurisdiction=snapshot.jurisdiction)
    titles, citations = tuple(map(name, case.other_titles)), tuple(repaged(case.citations, copy))
    mentions = snapshot.store.case_mentions(row)
    for one in mentions:
        one.first, one.second, one.nickname = map(name, (one.first, one.second, one.nickname))
        one.citations = repaged(one.citations, copy)
    return replace(case, title=name(case.title), other_titles=titles, citations=citations), mentions


def multiplied(collection, folder, copies):
    snapshot = open_snapshot(collection, ["inventory", "store"])
    cases, layout, entries = snapshot.cases, snapshot.format.layout, []
    link_files(snapshot.folder, folder)
    with StoreWriter(folder, layout.added) as writer:
        for copy, row in product(range(1, copies), range(len(cases))):
            case, mentions = copied(snapshot, row, copy)
            text, terms, nothing = snapshot.store.text(row), snapshot.store.terms(row), np.zeros(0, np.uint8)
            writer.put_record(copy * len(cases) + row, case, Origin())
            writer.put_text(copy * len(cases) + row, text, terms, nothing, Mentions(mentions, []))
            entries.append(title_entry(case, snapshot.jurisdiction))
    columns = {name: np.tile(getattr(cases, name), copies) for name in ("present", "days", "lengths")}
    first_copies = np.concatenate([cases.first_copies + copy * len(cases) for copy in range(copies)])
    titles = cases.titles.with_entries(entries)
    save_table(replace(cases, titles=titles, first_copies=first_copies, **columns), folder, "cases")
    return folder


def link_once(collection, revision, out):
    collect_seldom()
    link(Snapshot(revision, read_manifest(collection)), out)


def measured(collection, revision, out, cores):
    out.mkdir()
    command = [sys.executable, __file__, collection, "--once", revision, out]
    figures = run_measured(["taskset", "-c", cores, *command] if cores else command)
    targets = np.load(out / "citations.targets.values.npy")
    print(
        f"{'one core' if cores else 'all cores'}: {figures['wall']:.0f} s by the clock, "
        f"{figures['processor']:.0f} s of processor time, {figures['peak MB']:,} MB; "
        f"{len(targets):,} mentions, of which {(targets >= 0).sum():,} are linked",
        flush=True,
    )
    return figures["wall"]


def main(collection, copies, skip_one_core):
    with tempfile.TemporaryDirectory(dir=collection.parent) as name:
        folder, revision = Path(name), read_manifest(collection).folder(collection)
        if copies > 1:
            revision = multiplied(collection, folder / "revisions/copied", copies)
        on_all = measured(collection, revision, folder / "all", None)
        if not skip_one_core:
            on_one = measured(collection, revision, folder / "one", "0")
            same = all(
                one.read_bytes() == (folder / "all" / one.name).read_bytes() for one in (folder / "one").iterdir()
            )
            print(f"all cores / one: {on_all / on_one:.2f}; the tables are {'the same' if same else 'DIFFERENT'}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("--copies", type=int, default=1)
    parser.add_argument("--skip-one-core", action="store_true")
    parser.add_argument("--once", type=Path, nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.once:
        link_once(arguments.collection, *arguments.once)
    else:
        main(arguments.collection, arguments.copies, arguments.skip_one_core)
