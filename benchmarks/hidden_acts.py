"""How often a provision gets the right Act, a wrong one or none, once the Act's name beside it is hidden.

usage: python benchmarks/hidden_acts.py CASES [--pattern '201*'] [--half 0|1] [--count 300] [--verbose]

Each trial takes a provision that a judgment prints with its Act's name. It removes the name ("bare"), or puts
"the Act" or "the Code" in its place ("vague"), wherever the two stand together or in one place only. The judgment
is then read whole, and as an excerpt of a short draft's length. The files are split into two halves by name.
"""

import argparse
import random
import re
import zlib
from collections import Counter, defaultdict
from pathlib import Path

from legalsim.citation_reader import CitationReader
from legalsim.citations.statutes.finder import find_statutes
from legalsim.statutes.catalogue import split_year

EXCERPT = 3000  # characters
LONGEST_JUDGMENT = 40_000  # characters
WITH_A_NAME = re.compile(
    r"""
    (?P<provision> (?P<kind> Section | Article | Order ) \ [\dIVXL]+ [A-Z-]* (?:\ Rule\ \d+)? (?:\ ?\(\w+\))* )
    ,? \ (?: of\ (?:the\ )? (?= Code\ of | Constitution | (?!Act|Code)[A-Z] ) | (?= [A-Z][A-Za-z.]*C ) )
    [^\d]* (?:\d{4})?
    """,
    re.X,
)


def statutes_in(reader, text):
    return find_statutes(text, reader.jurisdiction, reader.catalogue)


def named_provisions(reader, text):
    """Return, for each provision that is printed with its Act's name, its mentions and their matches."""
    found = defaultdict(list)
    for mention in statutes_in(reader, text):
        match = WITH_A_NAME.fullmatch(text, mention.start, mention.end)
        if match and mention.act and len(mention.provisions) == 1:
            found[mention.act, mention.provisions[0]].append((mention, match))
    return found


def hide(text, hidden, replacement):
    """Return the text with the names replaced. Spaces keep every offset as it was."""
    for mention, match in hidden:
        start = match.end("provision")
        width = mention.end - start
        if len(replacement) > width:
            return None
        text = text[:start] + replacement.ljust(width) + text[mention.end :]
    return text


def outcome(reader, text, offset, act):
    given = next((one.act for one in statutes_in(reader, text) if one.start <= offset < one.end), None)
    if not given:
        return "unknown", given
    return "right" if split_year(given)[0] == split_year(act)[0] else "wrong", given


def trials(text, act, places, chosen):
    """Yield the name, the text and the provision's offset for each way of hiding one provision's Act."""
    mention, match = chosen
    ways = {f"bare {match['kind'].lower()}": ""}
    if match["kind"] == "Section":
        word = "Code" if "Code" in act else "Act"
        ways[f"of the {word}"] = f" of the {word}"
    for way, replacement in ways.items():
        for extent, hidden in (("everywhere", places), ("once", [chosen])):
            if changed := hide(text, hidden, replacement):
                low = max(0, mention.start - EXCERPT // 2)
                yield f"{way}, hidden {extent}, whole", changed, mention.start
                yield f"{way}, hidden {extent}, excerpt", changed[low : low + EXCERPT], mention.start - low


def main(cases, pattern, half, count, verbose):
    reader, counts, choices = CitationReader(), defaultdict(Counter), random.Random(0)
    paths = sorted(path for path in cases.glob(pattern) if zlib.crc32(path.name.encode()) % 2 == half)
    paths = [path for path in paths if path.stat().st_size <= LONGEST_JUDGMENT]
    for path in choices.sample(paths, min(count, len(paths))):
        text = reader.clean(path.read_text("utf-8"))
        provisions = list(named_provisions(reader, text).items())
        for (act, _), places in choices.sample(provisions, min(2, len(provisions))):
            for name, changed, offset in trials(text, act, places, choices.choice(places)):
                result, given = outcome(reader, changed, offset, act)
                counts[name][result] += 1
                counts[f"all, {name.rpartition(', ')[2]}"][result] += 1
                if verbose and result == "wrong":
                    print(f"{path.name}, {name}: {changed[offset : offset + 30]!r} is of {act}, not {given}")
    for name, results in sorted(counts.items()):
        print(f"{name}: right {results['right']}, wrong {results['wrong']}, unknown {results['unknown']}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--pattern", default="201[0-4]*")
    parser.add_argument("--half", type=int, choices=(0, 1), default=1)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
