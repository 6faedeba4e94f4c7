"""How many of a PDF's citations are still read once its pages are pictures, slightly skewed.

usage: python benchmarks/scans.py PDF... [--pages 6]

Only the first pages of each file are taken. A citation is a reporter's, or a provision with its Act.
"""

import argparse
import io
import sys
from pathlib import Path

import pypdfium2

from legalsim.citation_reader import CitationReader
from legalsim_indexer.readers.documents import read_document
from legalsim_indexer.readers.sources import Source

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.office import scanned


def first_pages(path, count):
    whole, part, file = pypdfium2.PdfDocument(path), pypdfium2.PdfDocument.new(), io.BytesIO()
    part.import_pages(whole, list(range(min(count, len(whole)))))
    part.save(file)
    return file.getvalue()


def citations(reader, data):
    mentions = reader.read(read_document(Source("judgment.pdf", data), reader.jurisdiction).text)
    return {*mentions.provisions(), *(key for mention in mentions.cases for key in mention.citations)}


def main(files, pages):
    reader, wanted, kept = CitationReader(), 0, 0
    for path in files:
        data = first_pages(path, pages)
        if printed := citations(reader, data):
            lost = printed - citations(reader, scanned(data))
            wanted, kept = wanted + len(printed), kept + len(printed) - len(lost)
            print(f"{path.name}: {len(lost)} of {len(printed)} lost", *sorted(lost), sep="; ", flush=True)
    print(f"{kept} of {wanted} citations survive: {kept / wanted:.3f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--pages", type=int, default=6)
    main(**vars(parser.parse_args()))
