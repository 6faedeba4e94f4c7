"""How often a case's outcome is given, and is the one in the publisher's last line, with that line removed.

usage: python benchmarks/outcomes.py CASES [--tuning] [--every N]

The judgments are split by a checksum of the file's name. The reader was written with the even ones in view, and the
odd ones are reported. The line is an answer key and has errors of its own, so the share that is right is a lower bound.
"""

import argparse
import re
import zlib
from collections import Counter
from pathlib import Path

from legalsim.judgments.briefs.selection import find_ruling
from legalsim.judgments.headers.reading import body_start, read_header
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim.text.clean import clean

PUBLISHERS_LINE = re.compile(
    r"""
    \W* (?: writ\  )? (?: appeal | petition | application | review ) s? \s+
    (?P<outcome> partly\ allowed | allowed\ in\ part | allowed | dismissed | disposed (?:\ of)? ) \W*
    """,
    re.X | re.I,
)
OTHER_WORDINGS = {"allowed in part": "partly allowed", "disposed": "disposed of"}


def outcome_of(text, jurisdiction):
    author = read_header("", text, jurisdiction).case.author
    cleaned = clean(text, jurisdiction)
    parts = jurisdiction.readers.read_parts(cleaned, body_start(text, jurisdiction), author)
    return find_ruling(cleaned, parts, jurisdiction.readers.read_ruling).outcome


def main(cases, tuning, every):
    jurisdiction, counts = jurisdiction_named("india"), Counter()
    files = [path for path in sorted(cases.iterdir()) if zlib.crc32(path.name.encode()) % 2 != tuning]
    for path in files[::every]:
        text, _, last_line = path.read_text("utf-8", "replace").rstrip().rpartition("\n")
        if key := PUBLISHERS_LINE.fullmatch(last_line):
            expected = key["outcome"].lower()
            counts[outcome_of(text, jurisdiction), OTHER_WORDINGS.get(expected, expected)] += 1
    given = sum(count for (read, _), count in counts.items() if read)
    right = sum(count for (read, expected), count in counts.items() if read == expected)
    print(f"{counts.total():,} judgments: given {given / counts.total():.1%}, right {right / given:.1%}")
    for (read, expected), count in counts.most_common():
        print(f"{count:6,}  read: {read or '-':15} publisher: {expected}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--tuning", action="store_true", help="take the half that was in view")
    parser.add_argument("--every", type=int, default=1)
    main(**vars(parser.parse_args()))
