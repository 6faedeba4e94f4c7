"""The memory that one year of a large High Court takes to index, laid out as the open data set has it.

usage: python benchmarks/court_year.py CASES OUT [--rows N] [--metadata-only]

The orders are pieces of real judgments, as in growth.py, and are saved as text. Each has a row of metadata with a
listing as long as the data set's. With `--metadata-only` the archives hold just 2,000 of the orders, which shows what
the table alone costs. Set LOKY_MAX_CPU_COUNT to try fewer workers.
"""

import argparse
import datetime
import io
import random
import tarfile
from itertools import islice
from pathlib import Path

import pyarrow
import pyarrow.parquet

from growth import pieces_of
from measuring import LEGALSIM, run_measured

BENCH = "year=2023/court=9_13/bench=cisdb"
ORDERS_A_PART, FEW_ORDERS = 50_000, 2000
LISTING_PADDING = "<span style='color:#212F3D'></span>" * 25


def row_for(number, text):
    cnr, day = f"UPHC{number:08}2023", datetime.datetime(2023, 1, 1) + datetime.timedelta(number % 365)
    parties = text.partition("\n")[0][:120].upper()
    title, description = f"WRIC/{number}/2023 of {parties}", text[-300:]
    return {
        "court_code": "9~13",
        "title": title,
        "description": description,
        "judge": "HON'BLE JUSTICE K. SEN",
        "pdf_link": f"court/cnrorders/cisdb/orders/{cnr}_1_{day:%Y-%m-%d}.pdf",
        "cnr": cnr,
        "decision_date": day,
        "raw_html": f"<button>{title}</button><strong>Judge : K. SEN</strong>{description}{LISTING_PADDING}",
    }


def write_year(cases, out, count, metadata_only):
    files = [path for path in sorted(cases.iterdir()) if path.stat().st_size]
    texts, rows = (text for _, text in pieces_of(files, count, random.Random(0))), []
    for folder in ("data/tar", "metadata/parquet"):
        (out / folder / BENCH).mkdir(parents=True)
    for start in range(0, count, ORDERS_A_PART):
        with tarfile.open(out / "data/tar" / BENCH / f"part-{start}.tar", "w") as part:
            for number, text in enumerate(islice(texts, ORDERS_A_PART), start):
                rows.append(row_for(number, text))
                if number < FEW_ORDERS or not metadata_only:
                    member, data = tarfile.TarInfo(f"{Path(rows[-1]['pdf_link']).stem}.txt"), text.encode()
                    member.size = len(data)
                    part.addfile(member, io.BytesIO(data))
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(rows), out / "metadata/parquet" / BENCH / "metadata.parquet")


def main(cases, out, rows, metadata_only):
    if not (out / "files").exists():
        write_year(cases, out / "files", rows, metadata_only)
    print(run_measured([*LEGALSIM, "index", out / "files", "-c", out / "collection"]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--rows", type=int, default=350_000)
    parser.add_argument("--metadata-only", action="store_true")
    main(**vars(parser.parse_args()))
