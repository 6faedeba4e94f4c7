"""Weak labels for the passages that have no others, from the statements that their collections already store."""

from collections import defaultdict

import numpy as np
from training.treatment.passages import Labels, Passage
from training.treatment.torch_network import NOT_KNOWN, Label

from legalsim.citations.linking.case_references import UNKNOWN
from legalsim.citator import kinds
from legalsim.citator.network import Speaker, Verdict
from legalsim_plugin.collection.snapshot import Snapshot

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


def stored_statements(snapshot: Snapshot) -> dict[int, list[kinds.Statement]]:
    """Return the statements that a collection stores, by the row of their judgment."""
    table, targets, by_row = snapshot.citator, snapshot.citations.targets, defaultdict(list)
    rows = targets.rows_at(table.subjects)
    firsts = targets.offsets[rows]
    agents = np.where(table.agents >= 0, table.agents - firsts, table.agents)
    others = table.weights, table.starts, table.ends, table.percents, table.extents
    for row, subject, kind, *values in np.stack(
        [rows, table.subjects - firsts, table.kinds, agents, *others]
    ).T.tolist():
        by_row[row].append(kinds.Statement(subject, kinds.STORED[kind], *values))
    return by_row


def find_weakly_labelled(snapshot: Snapshot, passages: list[Passage]) -> list[tuple[Passage, Labels]]:
    """Return each of a collection's passages with its weak labels, but for those of which a statement is unsure."""
    by_row, labelled = stored_statements(snapshot), []
    for passage in passages:
        sentence = passage.candidate.sentence
        statements = by_row[snapshot.cases.row_of(passage.judgment)]
        statements = [statement for statement in statements if sentence.start < statement.end <= sentence.end + 2]
        if all(statement.weight == kinds.FIRM for statement in statements):
            labelled.append((passage, labels_of(passage, statements)))
    return labelled


def labels_of(passage: Passage, statements: list[kinds.Statement]) -> Labels:
    """Return the labels that some statements of its sentence give a passage."""

    def lists_with(place: int) -> list[int]:
        identity = passage.cases[place].identity
        return [
            index
            for index, places in enumerate(passage.candidate.lists)
            if any(other != UNKNOWN and passage.cases[other].identity == identity for other in places)
        ]

    labels = {}
    for statement in statements:
        verdict = Verdict.HELD_WRONG if statement.extent & kinds.OUTRIGHT else VERDICTS_OF_KINDS[statement.kind]
        agent = Speaker.THE_WRITER if statement.agent == kinds.OWN_COURT else NOT_KNOWN
        if statement.agent >= 0 and lists_with(statement.agent):
            agent = len(Speaker) + lists_with(statement.agent)[-1]
        label = Label(verdict, agent, bool(statement.extent & kinds.IN_PART))
        labels.update(dict.fromkeys(lists_with(statement.subject), label))
    return labels
