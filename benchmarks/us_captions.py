"""Read the captions of American opinions from PDFs that are made from invented layouts, and from their text.

usage: python benchmarks/us_captions.py FOLDER LAYOUTS... [--verbose]

Each layout is set by three producers, and the files are kept in FOLDER. One of the three is also saved as text with
`pdftotext -layout`. A field is right, empty or wrong. A title is right only if it has the expected words and no
others, in any case and punctuation. A person's given names, which the layouts put in brackets, may be kept.
"""

import argparse
import re
import subprocess
from collections import Counter, defaultdict
from pathlib import Path

from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim.jurisdictions.us.courts import code_of_name
from legalsim_indexer.readers.documents import read_text
from typesetting import FIELDS, PRODUCERS, read_layouts, stamped

LAW = jurisdiction_named("us")
STATUS = {True: "published", False: "unpublished", None: ""}


def make_files(layouts, folder):
    """Write each layout's PDFs and its text, unless they are there already."""
    folder.mkdir(parents=True, exist_ok=True)
    for producer, produce in PRODUCERS.items():
        missing = [layout for layout in layouts if not (folder / f"{layout.name}.{producer}.pdf").exists()]
        for layout, data in zip(missing, produce(missing) if missing else (), strict=True):
            (folder / f"{layout.name}.{producer}.pdf").write_bytes(stamped(data, layout))
    for layout in layouts:
        source = folder / f"{layout.name}.{list(PRODUCERS)[len(layout.name) % len(PRODUCERS)]}.pdf"
        if not (folder / f"{layout.name}.text.txt").exists():
            subprocess.run(["pdftotext", "-layout", source, folder / f"{layout.name}.text.txt"], check=True)


def words_of(text):
    return re.sub(r"[^\w\[\]]+", " ", text.lower().replace(".", "")).strip()


def is_right(field, value, expected):
    """Return whether a field's value is the expected one."""
    if field == "title":
        pattern = re.sub(r"\[([\w ]+)\] ", r"(?:\1 )?", words_of(expected))
        return bool(re.fullmatch(pattern, words_of(value)))
    return words_of(value) == words_of(expected)


def fields_of(case):
    """Return a case's fields as the layouts write them."""
    return {
        "title": case.title or "",
        "court": code_of_name(case.court) if case.court else "",
        "date": case.date or "",
        "docket": (case.case_number or "").removeprefix("No. "),
        "judges": ", ".join(name.split()[-1] for name in case.judges),
        "status": STATUS[case.is_published],
    }


def verdicts(layout, path):
    """Return "right", "empty" or "wrong" for each field of a file, and the values that were read."""
    values = fields_of(read_header("", read_text(path, LAW), LAW).case)
    right = {field: is_right(field, values[field], layout.expected[field]) for field in FIELDS}
    return {field: "right" if right[field] else "wrong" if values[field] else "empty" for field in FIELDS}, values


def measure(layouts, folder, is_verbose):
    """Print the share of files whose title, court and date are all right, and each field's errors."""
    counts = defaultdict(Counter)
    for layout in layouts:
        errors = defaultdict(list)
        for path in sorted(folder.glob(f"{layout.name}.*")):
            found, values = verdicts(layout, path)
            court = "Supreme Court" if layout.expected["court"] == "scotus" else "other courts"
            count = counts[f"{court}, {'text' if path.suffix == '.txt' else 'PDF'}"]
            count.update(["files", *found.items()])
            count["all three"] += all(found[field] == "right" for field in FIELDS[:3])
            for field in (field for field in FIELDS if found[field] != "right"):
                errors[f"{field} is {values[field]!r}"].append(path.suffixes[0][1])
        for error, producers in errors.items() if is_verbose else ():
            print(f"  {layout.name} ({''.join(producers)}): {error}")
    for group, count in sorted(counts.items()):
        errors = ", ".join(f"{field} {count[field, 'wrong']}/{count[field, 'empty']}" for field in FIELDS)
        print(
            f"{group}: title, court and date right in {count['all three']} of {count['files']}; wrong/empty: {errors}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("layouts", type=Path, nargs="+")
    parser.add_argument("--verbose", action="store_true")
    arguments = parser.parse_args()
    for file in arguments.layouts:
        print(file.stem)
        batch = read_layouts(file)
        make_files(batch, arguments.folder / file.stem)
        measure(batch, arguments.folder / file.stem, arguments.verbose)
