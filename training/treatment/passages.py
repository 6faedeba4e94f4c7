"""Reading a collection's candidates as training passages, without any about a case that is set aside."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from training.treatment.set_aside import SetAside
from training.treatment.torch_network import NOT_KNOWN, Label

from legalsim.citations.linking.case_references import UNKNOWN, CaseReferences
from legalsim.citator import kinds
from legalsim.citator.candidates import Candidate, find_candidates
from legalsim.citator.features import CitedCase, Example, Fact, describe_cited_cases, make_examples, read_setting
from legalsim.citator.network import Speaker, Verdict
from legalsim.jurisdictions.us.references import AmericanReferences
from legalsim_plugin.authorities.authority import Judgment, authorities_of
from legalsim_plugin.collection.snapshot import open_snapshot

VERDICTS_OF_KINDS = {
    kinds.OVERRULED: Verdict.OVERRULED,
    kinds.PARTLY_OVERRULED: Verdict.OVERRULED,
    kinds.ABROGATED: Verdict.OVERRULED,
    kinds.PER_INCURIAM: Verdict.PER_INCURIAM,
    kinds.REVERSED: Verdict.REVERSED,
    kinds.VACATED: Verdict.REVERSED,
    kinds.DISAPPROVED: Verdict.DISAPPROVED,
    kinds.REFERRED: Verdict.REFERRED,
    kinds.DOUBTED: Verdict.DOUBTED,
    kinds.DISTINGUISHED: Verdict.DISTINGUISHED,
    kinds.FOLLOWED: Verdict.FOLLOWED,
    kinds.AFFIRMED: Verdict.FOLLOWED,
    kinds.UPHELD: Verdict.UPHELD,
    kinds.RECALLED: Verdict.RECALLED,
    kinds.SUPERSEDED: Verdict.SUPERSEDED,
}
UNRELIABLE_WEIGHTS = (kinds.ARGUED, kinds.INDIRECT, kinds.IN_SUBSTANCE, kinds.UNPARSED)
HELD_WRONG = re.compile(
    r"(?:wrongly|correctly|rightly) decided|(?:good|bad|correct) (?:\w+ ){0,2}?law|not correct|erroneous|incorrect"
)

Labels = dict[int, Label]
"""The label of each of a candidate's lists that is treated, by the list's index."""


@dataclass
class Passage:
    """A candidate, with all that is needed to label it and to train on it."""

    corpus: str
    judgment: str
    candidate: Candidate
    cases: list[CitedCase]
    names: list[str]
    """`cases` and `names` have an entry for each of the judgment's mentions."""
    setting: np.ndarray
    weak_labels: Labels | None
    """What the collection's stored statements say, or None if they are unsure."""

    @property
    def key(self) -> tuple[str, str, int]:
        """What identifies it in `labels.tsv`."""
        return self.corpus, self.judgment, self.candidate.sentence.start

    def examples(self, vocabulary: dict[str, int]) -> list[Example]:
        """Return an example for each case that it names."""
        return make_examples(self.candidate, self.cases, self.setting, vocabulary)

    def labelled(self, labels: Labels, vocabulary: dict[str, int]) -> list[tuple[Example, Label]]:
        """Return its examples, each with its label."""
        return with_labels(self.examples(vocabulary), labels)


def with_labels(examples: list[Example], labels: Labels) -> list[tuple[Example, Label]]:
    """Return each example with the label of its subject. No case is its own agent."""
    labelled = []
    for example in examples:
        label = labels.get(example.subject, Label())
        is_its_own_agent = label.agent >= len(Speaker) and example.facts[label.agent - len(Speaker), Fact.IS_SUBJECT]
        labelled.append((example, label._replace(agent=NOT_KNOWN) if is_its_own_agent else label))
    return labelled


def read_passages(corpus: str, collection: Path, set_aside: SetAside) -> Iterator[Passage]:
    """Yield the passages of a collection, one copy of each judgment."""
    snapshot = open_snapshot(collection)
    authorities, jurisdiction = authorities_of(snapshot), snapshot.jurisdiction
    read_references = AmericanReferences if jurisdiction.readers.has_front_matter else CaseReferences
    for row in np.unique(snapshot.cases.first_copies).tolist():
        judgment = authorities.judgment(row)
        mentions, targets = judgment.mentions, judgment.targets.tolist()
        if not mentions:
            continue
        text, parts, barred = judgment.cleaned_text, judgment.parts, set_aside.places_in(judgment)
        cases, names = describe_cited_cases(mentions, targets, jurisdiction.apex), [one.first for one in mentions]
        statements = stored_statements(snapshot, judgment)
        for candidate in find_candidates(text, read_references(text, mentions, jurisdiction, judgment.title, targets)):
            if not any(barred.intersection(places) for places in candidate.lists):
                setting, weak = read_setting(parts, candidate.middle), weak_labels(candidate, cases, statements)
                yield Passage(corpus, judgment.key, candidate, cases, names, setting, weak)


def stored_statements(snapshot, judgment: Judgment) -> list[kinds.Statement]:
    """Return the statements that a collection stores for one judgment."""
    table, (first, end) = snapshot.citator, snapshot.citations.targets.offsets[judgment.number : judgment.number + 2]
    return [
        kinds.Statement(
            int(table.subjects[index] - first),
            kinds.STORED[table.kinds[index]],
            int(table.agents[index] - (first if table.agents[index] >= 0 else 0)),
            *(int(column[index]) for column in (table.weights, table.starts, table.ends)),
        )
        for index in np.flatnonzero((table.subjects >= first) & (table.subjects < end))
    ]


def weak_labels(candidate: Candidate, cases: list[CitedCase], statements: list[kinds.Statement]) -> Labels | None:
    """Return the labels that stored statements give a candidate, or None if any of them is unreliable."""

    def lists_with(place: int) -> list[int]:
        return [
            index
            for index, places in enumerate(candidate.lists)
            if any(other != UNKNOWN and cases[other].identity == cases[place].identity for other in places)
        ]

    labels, sentence = {}, candidate.sentence
    for statement in (one for one in statements if sentence.start < one.end <= sentence.end + 2):
        if statement.weight in UNRELIABLE_WEIGHTS:
            return None
        verdict, agent = VERDICTS_OF_KINDS[statement.kind], NOT_KNOWN
        if verdict is Verdict.DISAPPROVED and HELD_WRONG.search(sentence.words):
            verdict = Verdict.HELD_WRONG
        if statement.weight != kinds.QUOTED and statement.agent == kinds.OWN_COURT:
            agent = Speaker.THE_WRITER
        elif statement.weight != kinds.QUOTED and statement.agent >= 0 and lists_with(statement.agent):
            agent = len(Speaker) + lists_with(statement.agent)[-1]
        label = Label(verdict, agent, statement.kind == kinds.PARTLY_OVERRULED, statement.weight == kinds.HEDGED)
        labels.update(dict.fromkeys(lists_with(statement.subject), label))
    return labels
