"""Reading the labelled judgments: where each opinion starts, and its side."""

import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from legalsim import Library
from legalsim.judgments.opinions.assembly import BenchFacts
from legalsim_plugin.authorities.authority import authorities_of

LABELS = Path(__file__).with_name("labels.tsv")


@dataclass(frozen=True)
class Labelled:
    """A judgment's cleaned text, with the offset and side of each opinion."""

    id: str
    text: str
    body: int
    author: str | None
    bench: BenchFacts
    offsets: list[int]
    sides: list[str]
    has_every_opinion: bool
    is_model_labelled: bool


def read_labelled(collection: Path) -> list[Labelled]:
    """Return the labelled judgments, from a collection of the whole Indian corpus."""
    by_case = defaultdict(list)
    with LABELS.open(encoding="utf-8") as file:
        for label in csv.DictReader(file, delimiter="\t"):
            by_case[label["case"]].append(label)
    authorities = authorities_of(Library(collection).snapshot())
    rows = {authorities.cases.ids[row]: row for row in range(authorities.text_count)}
    found = []
    for case_id, labels in by_case.items():
        judgment = authorities.judgment(rows[case_id])
        found.append(
            Labelled(
                case_id,
                judgment.cleaned_text,
                judgment.layout.body,
                judgment.record.author,
                judgment.parts.bench if len(labels) > 1 else BenchFacts(judgment.record.judges),
                [int(label["offset"]) for label in labels],
                [label["side"] for label in labels],
                labels[0]["has_every_opinion"] == "yes",
                labels[0]["labelled_by"] == "model",
            )
        )
    return found
