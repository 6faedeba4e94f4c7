"""Makes the facts and points-of-law benchmarks from the American corpus, as make_queries.py does from the Indian one.

usage: python benchmarks/us_queries.py OPINIONS links.csv OUT [--first 1943]

Queries come from the opinions of that year and later, and their answers are the earlier cases that the publisher links
them to. OUT/earlier gets the earlier opinions, to be indexed. Nothing of legalsim's own reading is used.
"""

import argparse
import csv
import html
import json
import re
from collections import defaultdict
from pathlib import Path

from make_queries import FACT_WORDS, FEWEST_ANSWERS, write

SIGN_OF_A_CASE = re.compile(
    r"\bv\. |supra|\bante\b|\d (?:U\. ?S\.|F\. ?\(?2d|S\. ?Ct|Wall|How|Wheat|Pet)|[A-Z]\w+ case\b"
)
CITATION = re.compile(r"\b(\d+) U\. ?S\. (\d+)")
NAMED = r"""[A-Z] [^;"()]{2,90}? \ v\.\ [^;"()]{2,90}? ,\ \d+ \ U\.\ ?S\. \ \d+ [\d,\ -]*"""
HOLDING = re.compile(
    rf"""(?P<cited> {NAMED} ) [^."]{{0,60}}? \b (?: held | said | observed | ruled | decided ) [^."]{{0,25}}? \ that [ ]
         (?P<point> [^"]{{80,600}}? [a-z]{{3}} ) \. (?:\s|$)""",
    re.X,
)
SENTENCE_BEFORE_CITATIONS = re.compile(
    rf"""
    (?: ^ | (?<=[a-z]{{3}}\.\ ) ) (?P<point> [A-Z] (?: (?![a-z]{{3}}\.\ ) [^"] ){{80,600}}? [a-z]{{3}} ) \. \ (?:See\ )?
    (?P<cited> (?! In\ | Cf | Compare | But ) (?! [^.]{{0,90}}? (?:\ [a-z]{{3,}}){{2}} ) {NAMED} (?: ;\ {NAMED} )* ) \.
    """,
    re.X,
)


def paragraphs_of(opinion):
    """Those of the court's opinion, without its footnotes."""
    markup = re.split(r'<h2>NOTES|<div class="footnotes"', opinion["html_lawbox"] or opinion["html"] or "")[0]
    markup = re.sub(r'<span class="(?:star-pagination|num)">.*?</span>|<sup>.*?</sup>|<a class.*?</a>', "", markup)
    texts = (re.sub(r"<[^>]*>", "", one) for one in re.findall(r"(?s)<p\b.*?</p>", markup))
    lines = [" ".join(html.unescape(one).split()) for one in texts]
    first = next(
        (place + 1 for place, line in enumerate(lines) if re.search("delivered the opin|^PER CURIAM", line)), 0
    )
    last = (
        place
        for place, line in enumerate(lines)
        if place > first and re.match(r"(?i)mr\. .{0,80}(dissent|concur)", line)
    )
    return lines[first : next(last, len(lines))] if first else []


def year_of(opinion):
    dates = re.findall(r'class="date">[^<]*(19\d\d)', opinion["html"] or "")
    return int(max(dates or re.findall(r"\((19\d\d)\)", opinion["html_lawbox"] or "")[:1] or [0]))


def facts_of(paragraphs):
    facts = []
    for paragraph in paragraphs:
        if sum(len(one.split()) for one in facts) <= FACT_WORDS and not SIGN_OF_A_CASE.search(paragraph):
            facts.append(paragraph)
    return "\n".join(facts)


def main(folder, links, out, first):
    opinions = {path.stem: json.loads(path.read_text()) for path in folder.glob("*.json")}
    years = {name: year_of(opinion) for name, opinion in opinions.items()}
    (out / "earlier").mkdir(parents=True)
    for name in (name for name in opinions if 0 < years[name] < first):
        (out / "earlier" / f"{name}.json").symlink_to((folder / f"{name}.json").absolute())
    answers = defaultdict(list)
    for citing, cited in list(csv.reader(links.read_text().splitlines()))[1:]:
        if 0 < years[cited] < first <= years[citing]:
            answers[citing].append(cited)
    facts, points = {}, {}
    for name, cited in answers.items():
        paragraphs = paragraphs_of(opinions[name])
        if len(cited) >= FEWEST_ANSWERS and (words := facts_of(paragraphs)):
            facts[name] = (words, cited)
        own = {found.groups(): one for one in cited if (found := CITATION.search(opinions[one]["html"][:200]))}
        stated = (
            one for line in paragraphs for form in (HOLDING, SENTENCE_BEFORE_CITATIONS) for one in form.finditer(line)
        )
        for number, found in enumerate(stated):
            cases = sorted({own[key] for key in CITATION.findall(found["cited"]) if key in own})
            if cases and not SIGN_OF_A_CASE.search(found["point"]):
                points[f"{name}-{number}"] = (found["point"], cases)
    write(out / "facts", facts)
    write(out / "points", points)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("folder", "links", "out"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("--first", type=int, default=1943)
    main(**vars(parser.parse_args()))
