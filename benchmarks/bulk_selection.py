"""The time and memory that it takes to choose courts and years from CourtListener's bulk tables, beside merely reading.

usage: python benchmarks/bulk_selection.py OPINIONS OUT [--decisions N]... [--characters N]

OPINIONS is a folder of CourtListener's opinions as JSON, whose HTML fills the generated tables. They are written to OUT
once, in the publisher's dialect and with seven dockets for each decision, as it has. `--characters` cuts each text,
so that many rows cost little. The peer decompresses each table and splits it into cells. Ours does all that a build
does until it has each chosen decision whole. It needs Linux, for the measure of memory.
"""

import argparse
import bz2
import csv
import json
import random
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim_indexer.ingest.court_register import RegisterWriter
from legalsim_indexer.ingest.input_stream import read_items, with_selection
from legalsim_indexer.readers.open_data import InputFiles

COURTS = ["scotus", "nysd", "cal", "ny", *(f"ca{number}" for number in range(1, 7))]
CHOSEN_COURTS, CHOSEN_YEARS = ["scotus", "ca2"], "2000.."
DOCKETS_FOR_EACH_DECISION = 7
COLUMN_COUNTS = {"dockets": 54, "opinion-clusters": 36, "citations": 8, "opinions": 22}


def cell(value):
    return '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'


def write_table(folder, name, columns, rows):
    """Write a table, with as many further empty columns as the real one has."""
    others = range(COLUMN_COUNTS[name] - len(columns))
    with bz2.open(folder / f"{name}.csv.bz2", "wt", encoding="utf-8", newline="") as file:
        file.write(",".join([*columns, *(f"other_{number}" for number in others)]) + "\n")
        for row in rows:
            file.write(",".join(map(cell, row)) + "," * len(others) + "\n")


def generate(folder, texts, count):
    """Write the four tables for `count` decisions, each in an order of its own."""
    chance = random.Random(count)
    folder.mkdir(parents=True)

    def shuffled(size):
        return chance.sample(range(size), size)

    dockets = (
        (number, f"Party {number} v. State", number, chance.choice(COURTS))
        for number in shuffled(count * DOCKETS_FOR_EACH_DECISION)
    )
    write_table(folder, "dockets", ["id", "case_name", "docket_number", "court_id"], dockets)
    clusters = (
        (number, f"{chance.randrange(1975, 2025)}-03-04", f"Party {number} v. State", "Published", number)
        for number in shuffled(count)
    )
    columns = ["id", "date_filed", "case_name", "precedential_status", "docket_id"]
    write_table(folder, "opinion-clusters", columns, clusters)
    citations = ((number, 1 + number // 1000, "F.3d", 1 + number % 1000, number) for number in shuffled(count))
    write_table(folder, "citations", ["id", "volume", "reporter", "page", "cluster_id"], citations)
    opinions = ((number, "010combined", texts[number % len(texts)], number) for number in shuffled(count))
    write_table(folder, "opinions", ["id", "type", "html", "cluster_id"], opinions)


def merely_read(paths):
    csv.field_size_limit(1 << 30)
    rows = 0
    for path in paths:
        with bz2.open(path, "rt", encoding="utf-8", newline="") as file:
            rows += sum(1 for _ in csv.reader(file, escapechar="\\"))
    return rows


def choose(paths):
    jurisdiction = jurisdiction_named("us")
    files = with_selection(InputFiles(paths), {}, "us", CHOSEN_COURTS, CHOSEN_YEARS, None)
    return sum(1 for _ in read_items(files, RegisterWriter(None, jurisdiction), jurisdiction, [], lambda size: None))


def measure(work, paths):
    """Return what `work` counted, its processor seconds, and the peak megabytes of a process that ran only it."""
    jurisdiction_named("us")
    start = time.process_time()
    count = work(paths)
    seconds = time.process_time() - start
    # Unlike the peak in `resource`, this one is not inherited from the parent process.
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return count, seconds, int(peak.split()[1]) / 1000


def main(opinions, out, decisions, characters):
    for count in decisions or [3000]:
        folder = out / f"{count}-{characters or 'whole'}"
        if not folder.exists():
            records = (json.loads(path.read_text("utf-8")) for path in sorted(opinions.glob("*.json"))[:count])
            generate(folder, [record["html"][:characters] for record in records if record["html"]], count)
        paths, results = sorted(folder.iterdir()), []
        for work in (merely_read, choose):
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                results.append(pool.submit(measure, work, paths).result())
        (rows, peer_seconds, peer_memory), (chosen, seconds, memory) = results
        print(
            f"{rows:,} rows in {sum(path.stat().st_size for path in paths) / 1e6:.1f} MB; {chosen:,} of {count:,} "
            f"decisions chosen. Time {seconds:.1f} s, {seconds / peer_seconds:.2f} times that of reading. "
            f"Memory {memory:.0f} MB, {memory / peer_memory:.2f} times."
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("opinions", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--decisions", type=int, action="append")
    parser.add_argument("--characters", type=int)
    main(**vars(parser.parse_args()))
