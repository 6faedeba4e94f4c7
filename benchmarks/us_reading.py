"""Reading American opinions: citations against stock eyecite, and captions against the publisher's other copy.

usage: python benchmarks/us_reading.py OPINIONS [--every 20]

Most opinions come in two texts from different sources. legalsim reads the one with star pages, and the other's
marked-up parties, date and citation are the key. A title is right if both its parties share a word with the key's.
Captions are reported apart for even ids, which were set aside.
"""

import argparse
import datetime
import html
import json
import re
import time
from collections import Counter, defaultdict
from pathlib import Path

from eyecite import get_citations
from eyecite.models import FullCaseCitation

from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim.jurisdictions.us.mentions import find_cases
from legalsim.jurisdictions.us.reporters import find_citations
from legalsim.text.clean import clean
from legalsim_indexer.readers.publishers.markup import opinion_text

LAW = jurisdiction_named("us")


def marked(markup, name):
    return [html.unescape(one) for one in re.findall(rf'(?s)<p class="{name}">(.*?)</p>', markup)]


def date_of(markup):
    found = re.search(r"Decided ([A-Z][a-z]{2})\w*\.? (\d\d?), (\d{4})", " ".join(marked(markup, "date")))
    return found and datetime.datetime.strptime(" ".join(found.groups()), "%b %d %Y").date().isoformat()


def is_its_title(title, parties):
    def words(name):
        return {word[:4] for word in re.findall("[a-z]{3,}", name.lower())} - {"the", "and"}

    sides = re.split(r"(?:<br>|\s)vs?\.(?:<br>|\s)", parties, maxsplit=1)
    ours = (title or "").split(" v. ", 1)
    return len(sides) == len(ours) and all(words(one) & words(other) for one, other in zip(sides, ours, strict=True))


def measure_captions(opinions, verbose):
    counts = defaultdict(Counter)
    for opinion in (one for one in opinions if one["html_lawbox"] and one["html"] and date_of(one["html"])):
        case, key = read_header("", opinion_text(opinion["html_lawbox"]), LAW).case, opinion["html"]
        right = {
            "title": is_its_title(case.title, marked(key, "parties")[0]),
            "date": case.date == date_of(key),
            "court": case.court == "Supreme Court of the United States",
            "citation": bool(set(case.citations) & set(marked(key, "case_cite"))),
        }
        counts["in view" if opinion["id"] % 2 else "set aside"].update(right | {"all": all(right.values()), "of": 1})
        if verbose and not all(right.values()) and opinion["id"] % 2:
            print(opinion["id"], case.title, case.date, "|", marked(key, "parties")[0][:90], date_of(key))
    for part, its in counts.items():
        print(
            f"captions {part}:",
            ", ".join(f"{name} {its[name] / its['of']:.3f}" for name in its if name != "of"),
            f"of {its['of']}",
        )


def measure_speed(texts):
    """Each reads all the texts once, so that neither is timed on what it has already seen."""
    get_citations("A v. B, 1 U.S. 1")
    ours = stock = 0.0
    counts = Counter()
    for text in texts:
        started = time.process_time()
        find_cases(text)
        between = time.process_time()
        found = [one for one in get_citations(text) if isinstance(one, FullCaseCitation)]
        ours, stock = ours + between - started, stock + time.process_time() - between
        starts = {one.start for one in find_citations(text)}
        counts.update(one.token.start in starts for one in found if one.groups["page"] and one.groups.get("volume"))
    size = sum(map(len, texts)) / 1e6
    print(
        f"{size:.1f} MB: ours {size / ours:.2f} MB/s, stock eyecite {size / stock:.2f} MB/s, {stock / ours:.1f} times"
    )
    print(f"of the {counts.total():,} full citations that it finds, we find {counts[True] / counts.total():.4f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("opinions", type=Path)
    parser.add_argument("--every", type=int, default=20)
    parser.add_argument("--verbose", action="store_true")
    arguments = parser.parse_args()
    opinions = [json.loads(path.read_text()) for path in sorted(arguments.opinions.glob("*.json"))]
    some = (one["html_lawbox"] or one["html"] for one in opinions[:: arguments.every])
    measure_speed([clean(opinion_text(markup), LAW) for markup in some if markup])
    measure_captions(opinions, arguments.verbose)
