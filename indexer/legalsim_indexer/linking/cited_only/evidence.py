"""Collecting what the judgments say of each cited-only case, and bringing the table of those cases up to date."""

from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Strings
from legalsim.case import Case, case_from_json
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import preference
from legalsim.citations.cited_only.evidence import CitingEvidence, Profile, vote_counter
from legalsim.citations.cited_only.keys import name_key
from legalsim.citations.cited_only.table import NONE, CitedOnlyTable
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import CitedNames
from legalsim_indexer.linking.cited_only.grouping import UnlinkedMentions
from legalsim_indexer.linking.pool import WorkerContext, WorkerPool
from legalsim_indexer.runtime.external_sort import Partition, Record, unpack

_Mentions = list[tuple[int, CaseMention]]
"""Mentions of one case, each with its judgment's row."""


class _CaseUpdate(NamedTuple):
    """The new values for one case's entry in the table."""

    number: int
    evidence: str
    label: str
    year: int
    is_reported: bool
    key: str
    """Used only for a new case, since a key never changes."""
    is_keyed_by_name: bool


def collect_evidence(
    pool: WorkerPool,
    table: CitedOnlyTable,
    labels: Strings,
    unlinked: UnlinkedMentions,
    numbers: np.ndarray,
    newly_listed: list[int],
) -> tuple[CitedOnlyTable, Strings]:
    """Return the table and the labels, with the evidence of the unlinked mentions added.

    `numbers` has the case of each mention, and `newly_listed` the cases that have a new entry in the court's register.
    The table's arrays and its `holders` must have the new cases already, while its strings and the labels must not.
    """
    first_new, years, is_reported = len(table.keys), table.years.copy(), table.is_reported.copy()
    old_evidence, old_labels = list(table.testimonies), list(labels)
    name_keys: dict[str, int] = {}
    new_keys, new_evidence, new_labels, names = [], [], [], []
    with pool.external_sort() as by_case:
        # A record with no mentions stands for a new entry of the register.
        by_case.extend(Record.of(number, (number, [])) for number in newly_listed)
        partitions = unlinked.partitions()
        tasks = ((unlinked.select(partition), numbers[partition]) for partition in partitions)
        for records in pool.map(_read_mentions_by_case, tasks, len(partitions), progress=0.02):
            by_case.extend(records)
        update_cases = partial(_update_cases, pool.broadcast(table))
        for updates, cited_names in pool.map_sorted(update_cases, by_case, progress=0.05):
            new_cases = []
            for case in updates:
                years[case.number], is_reported[case.number] = case.year, case.is_reported
                if case.number < first_new:
                    old_evidence[case.number], old_labels[case.number] = case.evidence, case.label
                elif case.is_keyed_by_name:
                    key = _unused_key(case.key, table, name_keys)
                    name_keys[key] = case.number
                    new_cases.append(case._replace(key=key))
                else:
                    new_cases.append(case)
            new_keys.append(Strings.of(case.key for case in new_cases))
            new_evidence.append(Strings.of(case.evidence for case in new_cases))
            new_labels.append(Strings.of(case.label for case in new_cases))
            names.append(cited_names)
    table = replace(
        table,
        keys=table.keys.followed_by(new_keys),
        holders=table.holders.extended(name_keys.items()),
        testimonies=Strings.of(old_evidence).followed_by(new_evidence),
        names=table.names.followed_by(names),
        years=years,
        is_reported=is_reported,
    )
    return table, Strings.of(old_labels).followed_by(new_labels)


def profile_of(context: WorkerContext, table: CitedOnlyTable, number: int, evidence: CitingEvidence) -> Profile:
    """Return the profile that some evidence gives a case, with its entry in the register if it has one."""
    snapshot = context.snapshot
    count_votes = vote_counter(snapshot.cases.present, snapshot.cases.first_copies)
    return evidence.profile(
        count_votes, context.matcher, snapshot.jurisdiction, _register_entry(context, table, number)
    )


def _register_entry(context: WorkerContext, table: CitedOnlyTable, number: int) -> Case | None:
    listing = int(table.listings[number])
    return None if listing == NONE else case_from_json(context.snapshot.inventory.listed[listing])


def _unused_key(key: str, table: CitedOnlyTable, taken: Container[str]) -> str:
    """Return the key if no case has it, and otherwise the first of "key~2", "key~3" and so on that none has."""
    candidate, suffix = key, 1
    while candidate in taken or table.numbers_under(candidate):
        suffix += 1
        candidate = f"{key}~{suffix}"
    return candidate


def _read_mentions_by_case(context: WorkerContext, task: tuple[UnlinkedMentions, np.ndarray]) -> list[Record]:
    """Return a record for each case that some mentions mean, with its number and those mentions."""
    unlinked, numbers = task
    by_case: dict[int, _Mentions] = defaultdict(list)
    for row, place, number in zip(unlinked.rows.tolist(), unlinked.places.tolist(), numbers.tolist(), strict=True):
        by_case[number].append((row, context.mentions(row)[place]))
    return [Record.of(number, (number, mentions)) for number, mentions in by_case.items()]


def _update_cases(
    table_name: str, context: WorkerContext, partition: Partition
) -> tuple[list[_CaseUpdate], CitedNames]:
    """Return an update for each case in a partition of such records, and the names that the cases are cited by."""
    table, updates = context.load(CitedOnlyTable, table_name), []
    uses: dict[tuple[Name, int], int] = {}
    for number, records in groupby(unpack(partition), itemgetter(0)):
        batches = [mentions for _, mentions in records]
        mentions = [mention for batch in batches for mention in batch]
        updates.append(_update_case(context, table, number, mentions))
        is_newly_listed = not all(batches)
        if is_newly_listed and (entry := _register_entry(context, table, number)):
            uses[context.matcher.fold_title(entry.label), number] = 0
        uses |= {(name, number): count for name, count in _count_names(mentions, context.matcher).items()}
    return updates, CitedNames.of(uses)


def _update_case(context: WorkerContext, table: CitedOnlyTable, number: int, mentions: _Mentions) -> _CaseUpdate:
    jurisdiction, numbers_under = context.snapshot.jurisdiction, cache(table.numbers_under)
    evidence = table.evidence(number) if number < len(table.testimonies) else CitingEvidence()
    for row, mention in mentions:
        evidence.add(row, mention, [citation for citation in mention.citations if number in numbers_under(citation)])
    profile = profile_of(context, table, number, evidence)
    # The key is the citation that most judgments print, which is the likeliest to be linked once the text is added.
    own = (citation for citation in profile.printed if numbers_under(citation) == [number])
    citation = min(own, key=lambda cited: (-profile.printed[cited], preference(cited, jurisdiction)), default="")
    return _CaseUpdate(
        number=number,
        evidence=evidence.to_json(),
        label=", ".join(filter(None, [profile.title, *profile.citations(jurisdiction)[:1]])),
        year=profile.year,
        is_reported=bool(profile.printed),
        key=citation or name_key(profile.title, profile.year),
        is_keyed_by_name=not citation,
    )


def _count_names(mentions: _Mentions, matcher: NameMatcher) -> Counter[Name]:
    """Return each name and popular name in some mentions, with the number of judgments that use it."""
    uses = dict.fromkeys(
        (row, name)
        for row, mention in mentions
        for name in (matcher.fold(mention.first, mention.second), matcher.fold(mention.nickname))
    )
    return Counter(name for _, name in uses if name[0].words)
