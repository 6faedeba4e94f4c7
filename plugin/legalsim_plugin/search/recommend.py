"""The two questions: what should this draft cite, and what is like these cases."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legalsim.drafts.text import normalise_draft
from legalsim.errors import InputError
from legalsim.statutes.model import provision_label, split_key
from legalsim.text.dates import date_range
from legalsim_plugin.check.draft import ReadDraft, read_draft
from legalsim_plugin.collection.parts import Register
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.explain.reasons import listing
from legalsim_plugin.lookup.cases import find_authority
from legalsim_plugin.lookup.references import not_held, reference
from legalsim_plugin.lookup.resolving import resolver_of
from legalsim_plugin.options import Options
from legalsim_plugin.ranking.draft import Draft, case_draft, text_draft
from legalsim_plugin.results import Results
from legalsim_plugin.search.precedents import rank_precedents
from legalsim_plugin.search.probably_cited import NamedInText

MOST_SEEDS = 100
_LEAST_LATIN_SHARE, _LETTERS_SAMPLED = 0.3, 20_000
_BY_ITS_PASSAGES = "These cases are like the passages that cite it, and may be later than it or be cited in it."
_NOT_ENGLISH = (
    "This text does not seem to be in English, the only language that legalsim reads, so no case is suggested."
)


def _scope(snapshot: Snapshot, excluded: Sequence[int], before: int) -> Scope:
    numbers = np.array(excluded, np.int64)
    rows = np.union1d(
        snapshot.cases.with_copies(numbers[numbers < len(snapshot.cases)]), snapshot.register.removed_rows
    )
    return Scope(len(snapshot.cases), tuple(np.union1d(rows, numbers).tolist()), before)


def more_like(snapshot: Snapshot, cases: Sequence[str], query: str, options: Options) -> Results:
    if len(cases) > MOST_SEEDS:
        raise InputError(f"Give at most {MOST_SEEDS} similar cases.")
    seeds = list(dict.fromkeys(find_authority(snapshot, case) for case in cases))
    rows, draft = [number for number in seeds if number < len(snapshot.cases)], case_draft(snapshot, seeds)
    if not len(draft.terms.tokens) and not rows:
        title = reference(snapshot, seeds[0]).title
        raise InputError(f"The text of {title} is not held and no judgment here cites it, so nothing can be like it.")
    days, notes = snapshot.cases.days[rows], []
    before = 0 if options.any_date or rows != seeds or not days.all() else int(days.max()) + 1
    scope = _scope(snapshot, seeds if options.include_cited else [*seeds, *draft.cited], before)
    named = [] if options.include_cited else [_named_in_case(snapshot, row) for row in rows]
    results = rank_precedents(snapshot, draft, scope, options, query, named)
    for number in seeds:
        if number not in rows:
            notes.append(f"{not_held(snapshot, number, with_its_name=True)} {_BY_ITS_PASSAGES}")
    if not (options.any_date or before or notes):
        notes.append("The date of the case is unknown, so later cases are not left out.")
    return replace(results, seeds=[reference(snapshot, number) for number in seeds], notes=notes + results.notes)


def _named_in_case(snapshot: Snapshot, row: int) -> NamedInText:
    store, title = snapshot.store, resolver_of(snapshot).matcher.name(row)
    text = snapshot.reader.clean(store.text(row))
    return NamedInText(snapshot, text, store.case_mentions(row), snapshot.citations.targets[row].tolist(), title)


def recommend(snapshot: Snapshot, text: str, before: str | None, options: Options) -> Results:
    limit = date_range(before, snapshot.law.day_first)[0] if before else 0
    read, plain = read_draft(snapshot, text, limit), normalise_draft(text)
    if plain.split() != text.split():
        # Markdown may hide what it cites. The offsets in the results remain those of the text as it was given.
        read = replace(read, authorities=read_draft(snapshot, plain, limit).authorities)
    return recommend_for(snapshot, read, limit, options)


def recommend_for(snapshot: Snapshot, read: ReadDraft, limit: int, options: Options) -> Results:
    cited, provisions = [authority.cited for authority in read.authorities], read.mentions.provisions()
    if not _is_in_latin_letters(read.text):
        return Results([], 0, [_NOT_ENGLISH], already_cited=cited, provisions=provisions)
    draft = replace(
        text_draft(snapshot, read.text, read.terms, read.mentions, read.identified), is_indexed=bool(read.copies)
    )
    excluded, named = list(read.copies), []
    if not options.include_cited:
        excluded += [row for authority in read.authorities for row in authority.rows]
        excluded += draft.cited.tolist()
        cleaned = snapshot.reader.clean(read.text)
        named.append(NamedInText(snapshot, cleaned, read.mentions.cases, read.targets, read.own_title))
    results = rank_precedents(snapshot, draft, _scope(snapshot, excluded, limit), options, named=named)
    notes = [f"This text is in the collection as {snapshot.cases.ids[row]}, which is left out." for row in read.copies]
    notes += _new_code_notes(snapshot.register, draft)
    return replace(results, already_cited=cited, provisions=provisions, notes=notes)


def _is_in_latin_letters(text: str) -> bool:
    if text.isascii():
        return True
    letters = re.findall(r"[^\W\d_]", text[:_LETTERS_SAMPLED])
    return sum(letter < "\u0250" for letter in letters) >= _LEAST_LATIN_SHARE * len(letters)


def _new_code_notes(register: Register, draft: Draft) -> list[str]:
    known = register.provisions.keys.numbers(list(draft.read_as)) >= 0
    used = [
        pair for pair, is_known in zip(draft.read_as.items(), known, strict=True) if is_known and split_key(pair[0])[1]
    ]
    pairs = [f"{provision_label(key)} for {provision_label(cited)}" for key, cited in used]
    return [f"Corresponding provisions were searched too: {listing(pairs, 5)}."] if pairs else []
