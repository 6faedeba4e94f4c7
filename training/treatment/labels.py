"""Reading and writing `labels.tsv`, which has one row for each labelled passage, and none of its text.

A passage's labels are as in GUIDE.md, but with the index of a list of cases in the place of a letter.
"""

import csv
from pathlib import Path

from training.treatment.passages import Labels, Passage
from training.treatment.set_aside import read_table
from training.treatment.torch_network import NOT_KNOWN, Label

from legalsim.citator.network import FIRST_NEGATIVE, Speaker, Verdict

PATH = Path(__file__).with_name("labels.tsv")
HARD_PATH = Path(__file__).with_name("hard_labels.tsv")
"""Labels of passages on which the folds' networks erred or were unsure. They would bias those networks' figures."""
COLUMNS = ("corpus", "judgment", "offset", "lists", "labels")
VERDICTS = dict(zip("-FXUOWDPQLRCS", Verdict, strict=True))
SPEAKERS = dict(zip(("we", "?", "arg"), Speaker, strict=True))


def parse_labels(written: str) -> Labels:
    """Return the labels in words such as "0:O:1:p 2:F:we". Counsel's reliance on a case is no treatment."""
    labels = {}
    for item in written.split():
        subject, kind, by, *flags = item.split(":")
        agent = SPEAKERS[by] if by in SPEAKERS else len(Speaker) + int(by) if by else NOT_KNOWN
        if agent != Speaker.NO_COURT or VERDICTS[kind] >= FIRST_NEGATIVE:
            labels[int(subject)] = Label(VERDICTS[kind], agent, "p" in "".join(flags), "h" in "".join(flags))
    return labels


def find_labelled(passages: list[Passage], paths: tuple[Path, ...] = (PATH,)) -> list[tuple[Passage, Labels]]:
    """Return the passages that have labels, in the last of some files that has any.

    One is left out if its cases are no longer found as they were.
    """
    rows = {(row["corpus"], row["judgment"], int(row["offset"])): row for path in paths for row in read_table(path)}
    return [
        (passage, parse_labels(row["labels"]))
        for passage in passages
        if (row := rows.get(passage.key)) and int(row["lists"]) == len(passage.candidate.lists)
    ]


def add_labels(written: list[tuple[Passage, str]], path: Path) -> None:
    """Add the labels of some passages to a file, in the place of any that they had."""
    rows = {
        (row["corpus"], row["judgment"], int(row["offset"])): (row["lists"], row["labels"]) for row in read_table(path)
    }
    rows.update({passage.key: (len(passage.candidate.lists), labels) for passage, labels in written})
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerows([COLUMNS, *((*key, *rows[key]) for key in sorted(rows))])
