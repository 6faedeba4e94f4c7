"""Reading a collection's candidates as the passages that are labelled and trained on."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from training.treatment.set_aside import SetAside
from training.treatment.torch_network import NOT_KNOWN, Label

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.case_references import CaseReferences
from legalsim.citator.candidates import Candidate, find_candidates
from legalsim.citator.features import CitedCase, Example, Fact, describe_cited_cases, make_examples, read_setting
from legalsim.citator.network import Speaker
from legalsim.jurisdictions.us.references import AmericanReferences
from legalsim_plugin.authorities.authority import Judgment, authorities_of
from legalsim_plugin.collection.snapshot import open_snapshot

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
    is_set_aside: bool = False
    """Whether it names a case on which the citator is measured. It is then neither labelled nor trained on."""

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


def references_of(judgment: Judgment, text: str, mentions: list[CaseMention]) -> CaseReferences:
    """Return a judgment's references to cases, as its jurisdiction reads them."""
    jurisdiction = judgment.authorities.jurisdiction
    read = AmericanReferences if jurisdiction.readers.has_front_matter else CaseReferences
    return read(text, mentions, jurisdiction, judgment.title, judgment.targets.tolist())


def read_passages(corpus: str, collection: Path, set_aside: SetAside) -> Iterator[Passage]:
    """Yield the passages of a collection, from one copy of each judgment."""
    snapshot = open_snapshot(collection)
    authorities = authorities_of(snapshot)
    for row in np.unique(snapshot.cases.first_copies).tolist():
        judgment = authorities.judgment(row)
        if not len(judgment.targets):
            continue
        text, mentions = judgment.cleaned_text, judgment.mentions
        if not (candidates := find_candidates(text, references_of(judgment, text, mentions))):
            continue
        cases = describe_cited_cases(mentions, judgment.targets.tolist(), snapshot.jurisdiction.apex)
        names, barred = [mention.first for mention in mentions], set_aside.places_in(judgment)
        for candidate in candidates:
            is_set_aside = any(barred.intersection(places) for places in candidate.lists)
            setting = read_setting(judgment.parts, candidate.middle)
            yield Passage(corpus, judgment.key, candidate, cases, names, setting, is_set_aside)
