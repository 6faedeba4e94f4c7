"""Makes the facts and points-of-law benchmarks from the Supreme Court corpus and its publisher's links.

usage: python benchmarks/make_queries.py CASES links.csv OUT [--first 2015] [--last 2016]

A file in CASES is named for its year, as 1978_M_24.txt is. Queries come from the judgments of the given years, and
their answers are the earlier cases that the publisher links them to. Index only those earlier years to run them.
Nothing of legalsim's own reading is used, so that its faults cannot shape the questions.
"""

import argparse
import csv
import re
from collections import defaultdict
from pathlib import Path

HEADER_LINES, FACT_WORDS, FEWEST_ANSWERS = 6, 600, 3
NAME_REACH, LIST_REACH = 170, 300  # characters before a publisher's id, and after a "see" that is never closed
SAME_NAME = 0.6  # the share of a title's words that must stand before the id
COMMON_IN_TITLES = frozenset("and anr another company india limited ltd ors others state the union".split())
PUBLISHERS_ID = re.compile(r"(?P<year>\d{4}) Indlaw SCO? \d+")
SIGN_OF_A_CASE = re.compile(
    r"""
      Indlaw | supra | [Vv]ersus
    | \b (?: S\.?C\.?[CR] | A\.?I\.?R ) \b      # a reporter
    | \b [vV]s?\.? \ [A-Z]                      # "v. State"
    """,
    re.X,
)
HOLDING = re.compile(
    r"""
    [^."]{0,100}? \b (?: held | laid\ down | observed | opined | ruled ) [^."]{0,25}? \ that\      # "it was held that"
    (?P<point> [^"]{80,600}? [a-z]{3} ) \. (?:\s|$)
    """,
    re.X,
)
SENTENCE_BEFORE_SEE = re.compile(
    r"""
    (?: ^ | [a-z]{3}\.\  )
    (?P<point> [A-Z] (?: (?![a-z]{3}\.\ ) [^"] ){80,600}? )     # one sentence, outside quotation marks
    \.? \ ? [(\[] \ ? (?: [Ss]ee | [Vv]ide ) \b                 # "(See"
    """,
    re.X,
)
END_OF_LIST = re.compile(r"[)\]] \.? (?: \s+ [A-Z][a-z]+ \ [a-z] | \s* $ )", re.X)


def facts_of(text):
    """The opening paragraphs that name no case, up to the one that passes FACT_WORDS."""
    facts = []
    for paragraph in text.split("\n")[HEADER_LINES:]:
        if sum(len(one.split()) for one in facts) > FACT_WORDS:
            break
        if not SIGN_OF_A_CASE.search(paragraph):
            facts.append(paragraph)
    return "\n".join(facts)


def telling_words(name):
    return set(re.findall("[a-z]{3,}", name.lower())) - COMMON_IN_TITLES


def citations_in(paragraph, titles):
    """Each publisher's id whose year and neighbouring words fit just one of the linked cases."""
    for found in PUBLISHERS_ID.finditer(paragraph):
        before = telling_words(paragraph[max(0, found.start() - NAME_REACH) : found.start()])
        of_that_year = (case for case in titles if case.startswith(found["year"]) and titles[case])
        meant = [case for case in of_that_year if len(titles[case] & before) >= SAME_NAME * len(titles[case])]
        if len(meant) == 1:
            yield found, meant[0]


def points_in(paragraph, titles):
    """Statements of law, each with the cases that are cited for it."""
    citations = list(citations_in(paragraph, titles))
    points = [(held["point"], [case]) for found, case in citations if (held := HOLDING.match(paragraph, found.end()))]
    for sentence in SENTENCE_BEFORE_SEE.finditer(paragraph):
        closing = END_OF_LIST.search(paragraph, sentence.end())
        listed = range(sentence.end() + 1, closing.start() if closing else sentence.end() + LIST_REACH)
        points.append((sentence["point"], sorted({case for found, case in citations if found.start() in listed})))
    return [(point, cases) for point, cases in points if cases]


def write(folder, queries):
    (folder / "queries").mkdir(parents=True)
    for name, (text, _) in queries.items():
        (folder / "queries" / f"{name}.txt").write_text(text, "utf-8")
    lines = (f"{name} 0 {case} 1\n" for name, (_, answers) in queries.items() for case in answers)
    (folder / "qrels.txt").write_text("".join(lines))
    print(f"{len(queries)} queries in {folder}")


def main(cases, links, out, first, last):
    def text_of(case):
        return (cases / f"{case}.txt").read_text("utf-8", "replace")

    answers = defaultdict(list)
    for citing, cited in list(csv.reader(links.read_text().splitlines()))[1:]:
        if int(cited[:4]) < first <= int(citing[:4]) <= last:
            answers[citing].append(cited)
    facts = {case: (facts_of(text_of(case)), cited) for case, cited in answers.items() if len(cited) >= FEWEST_ANSWERS}
    write(out / "facts", facts)

    points, taken = {}, set()
    for case, cited in answers.items():
        titles = {one: telling_words(text_of(one).partition("\n")[0]) for one in cited}
        found = (point for paragraph in text_of(case).split("\n") for point in points_in(paragraph, titles))
        for number, (point, its_cases) in enumerate(found):
            if point not in taken and not SIGN_OF_A_CASE.search(point):
                taken.add(point)
                points[f"{case}-{number}"] = (point, its_cases)
    write(out / "points", points)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("cases", "links", "out"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("--first", type=int, default=2015)
    parser.add_argument("--last", type=int, default=2016)
    main(**vars(parser.parse_args()))
