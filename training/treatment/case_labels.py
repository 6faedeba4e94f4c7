"""The labels of whole cases: which later judgments treated each negatively. They train the evidence model.

`case_labels.tsv` has a row for each treating judgment, and one with the kind "-" for a case that none treated so.
"""

import csv
import json
from collections import defaultdict
from itertools import zip_longest
from pathlib import Path
from string import ascii_uppercase

from training.treatment.set_aside import read_table

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.finding import Finding

PATH = Path(__file__).with_name("case_labels.tsv")
COLUMNS = ("corpus", "case", "by", "kind")
GRAVITIES = {"O": kinds.GRAVE, "D": kinds.GRAVE, "Q": kinds.DOUBTFUL}
UNNAMED = "?"
BATCH_SIZE, MAX_PASSAGES = 100, 6
CONTEXT_LENGTH, PASSAGE_LENGTH, TITLE_LENGTH = 160, 640, 60  # characters

CaseLabels = dict[tuple[str, str], list[tuple[str, str]]]
"""For each corpus and case's key, the key of each treating judgment, with the letter of its kind."""


def read_case_labels() -> CaseLabels:
    """Return the labels of the file."""
    labels: CaseLabels = {}
    for row in read_table(PATH):
        treatments = labels.setdefault((row["corpus"], row["case"]), [])
        if row["kind"] in GRAVITIES:
            treatments.append((row["by"], row["kind"]))
    return labels


def add_case_answers(folder: Path) -> None:
    """Add a labeller's answers to the file, in the place of any labels that those cases had."""
    labels = read_case_labels()
    for path in sorted(folder.glob("cases-*.labels")):
        entries = json.loads(path.with_suffix(".keys").read_text("utf-8"))
        for number, *items in filter(None, map(str.split, path.read_text("utf-8").splitlines())):
            corpus, case, lettered = entries[int(number.lstrip("#")) - 1]
            answers = (item.split(":")[:2] for item in items if item != "-")
            labels[corpus, case] = [(lettered.get(letter, UNNAMED), kind) for letter, kind in answers]
    with PATH.open("w", encoding="utf-8", newline="") as file:
        rows = [(*case, *treatment) for case in sorted(labels) for treatment in labels[case] or [("", "-")]]
        csv.writer(file, delimiter="\t", lineterminator="\n").writerows([COLUMNS, *rows])


def write_case_batches(cases: list[tuple[str, Authority, list[Finding]]], folder: Path, first_number: int) -> None:
    """Write `cases-NN.txt` for the labeller, and `cases-NN.keys`. Each case comes with its corpus and findings."""
    for number, start in enumerate(range(0, len(cases), BATCH_SIZE), first_number):
        entries, keys = [], []
        for corpus, treated, findings in cases[start : start + BATCH_SIZE]:
            text, lettered = describe_case(treated, findings)
            entries.append(f"#{len(entries) + 1} {text}\n\n")
            keys.append((corpus, treated.key, lettered))
        (folder / f"cases-{number:02}.keys").write_text(json.dumps(keys), "utf-8")
        (folder / f"cases-{number:02}.txt").write_text("".join(entries), "utf-8")


def describe_case(treated: Authority, findings: list[Finding]) -> tuple[str, dict[str, str]]:
    """Return a case's entry as CASE_GUIDE.md describes it, and the key of the judgment that each letter stands for."""
    authorities, shown = treated.authorities, choose_findings(findings)
    numbers = {number for finding in shown for number in (finding.source, finding.agent) if number is not None}
    letters = dict(zip(sorted(numbers, key=lambda number: authorities[number].day), ascii_uppercase, strict=False))
    lines = [describe_title(treated)]
    lines += [f" {letter} = {describe_title(authorities[number])}" for number, letter in letters.items()]
    for finding in sorted(shown, key=lambda finding: (letters[finding.source], finding.start)):
        text = authorities.judgment(finding.source).cleaned_text
        before = " ".join(text[max(0, finding.start - CONTEXT_LENGTH) : finding.start].split())
        words = " ".join(text[finding.start : finding.end].split())
        if len(words) > PASSAGE_LENGTH:
            words = f"{words[: PASSAGE_LENGTH // 3]} … {words[-2 * PASSAGE_LENGTH // 3 :]}"
        dissent = ", a dissent" if finding.weight == kinds.DISSENT else ""
        lines.append(f" [in {letters[finding.source]}{dissent}] …{before} «{words}»")
    return "\n".join(lines), {letter: authorities[number].key for number, letter in letters.items()}


def choose_findings(findings: list[Finding]) -> list[Finding]:
    """Return the likeliest few findings, taking those that credit each case in turn."""
    by_claim = defaultdict(list)
    distinct = {(finding.source, finding.end): finding for finding in findings}.values()
    for finding in sorted(distinct, key=lambda finding: (finding.is_repeated, -finding.probability)):
        by_claim[finding.agent, finding.is_first_hand, kinds.gravity_of(finding.kind)].append(finding)
    in_turn = (finding for turn in zip_longest(*by_claim.values()) for finding in turn if finding)
    return list(in_turn)[:MAX_PASSAGES]


def describe_title(case: Authority) -> str:
    """Return a case's title, with its year and bench where those are known."""
    facts = [case.year, case.bench_size and f"{case.bench_size} judges"]
    return f"{case.record.label[:TITLE_LENGTH]} ({', '.join(map(str, filter(None, facts)))})"
