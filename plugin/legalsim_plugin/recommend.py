"""The two questions: what should this draft cite, and what is like these cases."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legalsim.citations.cases import CaseMention
from legalsim.citations.resolve import AMBIGUOUS, IGNORED
from legalsim.dates import date_range, day_number
from legalsim.duplicates import near_copies, sketch
from legalsim.errors import InputError
from legalsim.header import read_header
from legalsim.statutes.model import provision_label, split_key
from legalsim.tables.strings import hashes
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.explain.cards import citations_of, reference, warnings_for
from legalsim_plugin.explain.reasons import listing
from legalsim_plugin.lookup import candidates_of, find_case
from legalsim_plugin.options import Options
from legalsim_plugin.query.parser import parse
from legalsim_plugin.ranking.draft import Draft, case_draft, text_draft
from legalsim_plugin.ranking.precedents import rank_precedents
from legalsim_plugin.results import Cited, Results

LONGEST_DRAFT, MOST_SEEDS = 5_000_000, 20
_SAME_NAME = 0.9


def _scope(snapshot: Snapshot, excluded: Sequence[int], before: int) -> Scope:
    rows = np.union1d(snapshot.cases.with_twins(np.array(excluded, np.int64)), snapshot.removed)
    return Scope(len(snapshot.cases), tuple(rows.tolist()), before)


def more_like(snapshot: Snapshot, cases: Sequence[str], query: str, options: Options) -> Results:
    if len(cases) > MOST_SEEDS:
        raise InputError(f"Give at most {MOST_SEEDS} similar cases.")
    rows = list(dict.fromkeys(find_case(snapshot, case) for case in cases))
    draft, days = case_draft(snapshot, rows), snapshot.cases.days[rows]
    before = 0 if options.any_date or not days.all() else int(days.max()) + 1
    scope = _scope(snapshot, rows if options.include_cited else [*rows, *draft.authorities], before)
    results = rank_precedents(snapshot, draft, scope, options, parse(snapshot, query))
    notes = ["The date of the case is unknown, so later cases are not left out."] * (
        not options.any_date and not before
    )
    return replace(results, seeds=[reference(snapshot, row) for row in rows], notes=notes + results.notes)


def recommend(snapshot: Snapshot, text: str, before: str | None, options: Options) -> Results:
    if len(text) > LONGEST_DRAFT:
        raise InputError(f"A draft may be {LONGEST_DRAFT:,} characters long, and this one is {len(text):,}.")
    words = snapshot.analyser.terms(snapshot.reader.clean(text))
    if not words:
        raise InputError("The draft holds no words to search for.")
    limit = date_range(before)[0] if before else 0
    header = read_header("", text, snapshot.reader.jurisdiction)
    mentions = snapshot.reader.read(text, limit or day_number(header.case.date))
    mentions.cases = header.authorities(mentions.cases)
    resolved = snapshot.resolver.resolve(mentions.cases)
    draft = text_draft(snapshot, text, mentions, [target for target, _ in resolved])
    cited, excluded = _already_cited(snapshot, mentions.cases, resolved)
    copies = _copies(snapshot, words)
    scope = _scope(snapshot, copies if options.include_cited else [*copies, *excluded], limit)
    results = rank_precedents(snapshot, replace(draft, is_indexed=bool(copies)), scope, options)
    notes = [f"This text is in the collection as {snapshot.cases.ids[row]}, which is left out." for row in copies]
    notes += _new_code_notes(snapshot, draft)
    return replace(results, already_cited=cited, provisions=mentions.provisions(), notes=notes)


def _copies(snapshot: Snapshot, words: list[str]) -> list[int]:
    places = {word: place for place, word in enumerate(dict.fromkeys(words))}
    rows = near_copies(snapshot.cases.sketches, sketch(hashes(places)[[places[word] for word in words]]))
    return rows[snapshot.cases.present[rows]].tolist()


def _new_code_notes(snapshot: Snapshot, draft: Draft) -> list[str]:
    known = snapshot.provisions.keys.numbers(list(draft.read_as)) >= 0
    used = [
        pair for pair, is_known in zip(draft.read_as.items(), known, strict=True) if is_known and split_key(pair[0])[1]
    ]
    pairs = [f"{provision_label(key)} for {provision_label(cited)}" for key, cited in used]
    return [f"Corresponding provisions were searched too: {listing(pairs, 5)}."] if pairs else []


def _already_cited(
    snapshot: Snapshot, mentions: list[CaseMention], resolved: list[tuple[int, int]]
) -> tuple[list[Cited], list[int]]:
    """Each authority once, and the rows to leave out: those found, and those of the very name of one in doubt."""
    cited: dict[object, Cited] = {}
    excluded: list[int] = []
    for target, source in resolved:
        mention = mentions[source]
        identity = target if target >= 0 else next(iter(mention.citations), mention.label)
        if target == IGNORED or identity in cited:
            continue
        if target >= 0:
            case, citations = reference(snapshot, target), citations_of(snapshot, target) or mention.citations
            cited[identity] = Cited(
                "found", mention.label, case.id, case.title, case.date, citations, [], warnings_for(snapshot, target)
            )
            excluded.append(target)
        elif target == AMBIGUOUS:
            scored = candidates_of(snapshot, mention)[:5]
            excluded += [row for score, row in scored if score >= _SAME_NAME]
            cited[identity] = Cited(
                "ambiguous", mention.label, candidates=[reference(snapshot, row) for _, row in scored]
            )
        else:
            cited[identity] = Cited("not in this collection", mention.label)
    return list(cited.values()), excluded
