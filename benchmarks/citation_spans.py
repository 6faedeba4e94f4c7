"""Citation extraction against labelled sentences, by overlap.

usage: python benchmarks/citation_spans.py citation-spans.bio.txt.xz [--errors KIND]

It scores what `legalsim citations` reports: a statute mention counts as a PROVISION if it has
provisions and as a STATUTE if it has an Act, even one inferred from elsewhere in the sentence.
"""

import argparse
import lzma
from collections import Counter

from legalsim.citation_reader import CitationReader

KINDS = ("PROVISION", "STATUTE", "PRECEDENT")


def labelled_sentences(path):
    with lzma.open(path, "rt", encoding="utf-8") as file:
        blocks = file.read().split("\n\n")
    for block in blocks:
        text, spans = "", []
        for word, tag in (line.split("\t") for line in block.split("\n") if "\t" in line):
            if tag.startswith("B-"):
                spans.append([tag[2:], len(text), len(text) + len(word)])
            elif tag.startswith("I-") and spans:
                spans[-1][2] = len(text) + len(word)
            text += word + " "
        yield text, spans


def measure(path, show=None):
    reader, counts = CitationReader(), Counter()
    for text, labels in labelled_sentences(path):
        mentions = reader.read(text)
        found = {
            "PROVISION": [(m.start, m.end) for m in mentions.statutes if m.provisions],
            "STATUTE": [(m.start, m.end) for m in mentions.statutes if m.act],
            "PRECEDENT": [(m.start, m.end) for m in mentions.cases],
        }
        for kind in KINDS:
            gold = [(start, end) for label, start, end in labels if label == kind]
            for side, spans, others in (("found", found[kind], gold), ("gold", gold, found[kind])):
                for start, end in spans:
                    hit = any(start < high and low < end for low, high in others)
                    counts[kind, side, hit] += 1
                    if not hit and kind == show:
                        print(side, f"{text[max(0, start - 25) : start]}«{text[start:end]}»{text[end : end + 25]}")
    scores = {}
    for kind in KINDS:
        precision, recall = (
            counts[kind, side, True] / (counts[kind, side, True] + counts[kind, side, False])
            for side in ("found", "gold")
        )
        scores[kind] = (precision, recall, 2 * precision * recall / (precision + recall))
    return scores


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path")
    parser.add_argument("--errors", choices=KINDS)
    arguments = parser.parse_args()
    for kind, figures in measure(arguments.path, arguments.errors).items():
        print("{}: precision {:.3f}, recall {:.3f}, F1 {:.3f}".format(kind, *figures))
