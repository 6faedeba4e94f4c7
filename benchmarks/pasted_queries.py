"""What the search box makes of sentences and fragments that are pasted from a collection's own judgments.

usage: python benchmarks/pasted_queries.py COLLECTION [--count 600] [--seed 1] [--show]

It draws passages around characters and capitals that look like query syntax, and cuts them at random words. A query is
refused if parsing raises an error. It is read as syntax if its tree leaves cases out, offers alternatives by OR, or has
a field or a connector; that is silent if no note says so.
"""

import argparse
import random
import re
from collections import Counter
from pathlib import Path

from legalsim.errors import InputError
from legalsim_plugin.library import Library
from legalsim_plugin.search.query import parser as parsing

LOOKS_LIKE_SYNTAX = {
    "quotation mark": r'["“”]',
    "bracket": r"[()]",
    "colon": r"(?i)\b(?:court|act|judge|date|bench|before|after|title|year|author):",
    "capitals": r"\b(?:AND|OR|NOT|NEAR|WITHIN|SAME)\b",
    "dash": r"\s-[^\s\d-]",
    "slash": r"(?i)(?:\s|\bw)/(?:\d+|[sp])\s",
    "asterisk and others": r"[*!?~^%+|]",
}
SYNTAX_TOKENS = {"or", "not", "near", "field"}
WORDS_ON_A_SIDE = (0, 1, 2, 4, 8, 16, 30)


def draw_fragments(snapshot, count, chance):
    """Return `count` fragments, with as many around each kind of mark as the judgments allow."""
    fragments = {kind: [] for kind in LOOKS_LIKE_SYNTAX}
    wanted = count // len(fragments)
    for row in chance.sample(range(len(snapshot.cases)), min(len(snapshot.cases), 4 * count)):
        if not (lacking := [kind for kind, found in fragments.items() if len(found) < wanted]):
            break
        text = snapshot.store.text(row)
        for kind in lacking:
            if marks := list(re.finditer(LOOKS_LIKE_SYNTAX[kind], text)):
                fragments[kind].append(cut_around(text, chance.choice(marks), chance))
    return [fragment for found in fragments.values() for fragment in found]


def cut_around(text, mark, chance):
    before = text[max(0, mark.start() - 300) : mark.start()].replace("\n", " ").split(" ")
    after = text[mark.end() : mark.end() + 300].replace("\n", " ").split(" ")
    left, right = chance.choice(WORDS_ON_A_SIDE), chance.choice(WORDS_ON_A_SIDE)
    return " ".join((" ".join(before[-1 - left :]) + mark[0] + " ".join(after[: 1 + right])).split())


def outcome_of(parser, query, tokens):
    """Return what became of a query. `tokens` is where the lexer's last answer is kept."""
    try:
        parsed = parser.parse(query)
    except InputError:
        return "refused"
    if not SYNTAX_TOKENS & {token.kind for token in tokens}:
        return "words"
    return "syntax, with a note" if any("was read as" in note for note in parsed.notes) else "silent"


def main(collection, count, seed, show):
    snapshot, tokens, tokenize = Library(collection).snapshot(), [], parsing.tokenize

    def recording(*arguments, **options):
        tokens[:] = tokenize(*arguments, **options)
        return list(tokens)

    parsing.tokenize = recording
    outcomes = Counter()
    for query in draw_fragments(snapshot, count, random.Random(seed)):
        outcome = outcome_of(parsing.query_parser_of(snapshot), query, tokens)
        outcomes[outcome] += 1
        if show and outcome != "words":
            print(f"{outcome}: {query}")
    print(f"{outcomes.total()} fragments:", "; ".join(f"{name} {number}" for name, number in outcomes.most_common()))


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("collection", type=Path)
    arguments.add_argument("--count", type=int, default=600)
    arguments.add_argument("--seed", type=int, default=1)
    arguments.add_argument("--show", action="store_true", help="print each fragment that is not searched as words")
    main(**vars(arguments.parse_args()))
