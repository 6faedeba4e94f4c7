"""The tools that give lists of cases."""

from typing import Any

from legalsim.statutes.model import provision_label
from legalsim_plugin import Citer, Library, Options, Results
from legalsim_ui.assistant import describing, inputs, outputs
from legalsim_ui.assistant.paging import fitting, next_offset, past_the_end

_STATUTE_CHARACTERS = 5000  # a page
_MOST_NAMED_IN_A_NOTE = 5


def _options(asked: inputs.Dated, **others: Any) -> Options:
    return Options(
        k=asked.limit, offset=asked.offset, decided_from=asked.decided_from, decided_to=asked.decided_to, **others
    )


def _notes(found: Results) -> list[str]:
    notes = list(found.notes)
    if found.did_you_mean:
        notes.append(f"Did you mean: {found.did_you_mean}")
    if found.terms_of_art:
        notes.append(f"Courts call this: {'; '.join(found.terms_of_art)}. A search for such a term is often better.")
    if found.already_cited:
        count = len(found.already_cited)
        notes.append(f"Authorities that the text cites already, and that are left out: {count}. `check` tests them.")
    if found.probably_cited:
        keys = ", ".join(one.key for one in found.probably_cited[:_MOST_NAMED_IN_A_NOTE])
        notes.append(f"Cases left out since the text seems to name them: {len(found.probably_cited)}. Keys: {keys}.")
    return [describing.line(note) for note in notes]


def _hits(library: Library, found: Results, offset: int) -> outputs.Hits:
    results, total = fitting(describing.hit(library, result) for result in found.authorities), found.total_authorities
    return outputs.Hits(
        coverage=describing.coverage(library),
        notes=_notes(found) + past_the_end(offset, total),
        next_offset=next_offset(offset, len(results), total),
        total=total,
        results=results,
    )


def search(library: Library, asked: inputs.Search) -> outputs.Hits:
    options = _options(asked, sort=asked.sort, held_only=asked.held_only)
    return _hits(library, library.search(asked.query, options=options), asked.offset)


def similar(library: Library, asked: inputs.Similar) -> outputs.Hits:
    options = _options(asked, include_cited=asked.include_cited, any_date=asked.any_date)
    found = _hits(library, library.search(asked.query, asked.case, options), asked.offset)
    found.notes.insert(0, f"These are like {describing.line(library.cite_as(asked.case))}.")
    return found


def recommend(library: Library, asked: inputs.Recommend) -> outputs.Hits:
    options = Options(k=asked.limit, offset=asked.offset)
    return _hits(library, library.recommend(asked.text, asked.before or None, options), asked.offset)


def _citer(library: Library, citer: Citer) -> outputs.Citer:
    return outputs.Citer(
        case=describing.referred_to(library, citer.case),
        treatment=citer.treatment,
        excerpt=describing.excerpt(library, citer.sentence, citer.offset, citer.paragraph, citer.source),
    )


def cited_by(library: Library, asked: inputs.CitedBy) -> outputs.Citers:
    found = library.search_citing(asked.case, asked.query, asked.treatment or None, _options(asked))
    citers = fitting(_citer(library, citer) for citer in found.citers)
    return outputs.Citers(
        coverage=describing.coverage(library),
        notes=found.notes + past_the_end(asked.offset, found.total),
        next_offset=next_offset(asked.offset, len(citers), found.total),
        case=describing.case_named(library, asked.case),
        total=found.total,
        treatments=found.treatments,
        citers=citers,
    )


def provision(library: Library, asked: inputs.Provision) -> outputs.ProvisionShown:
    found = library.provision(asked.provision)
    page = found.leading[asked.offset : asked.offset + asked.limit]
    leading = fitting(describing.hit(library, result) for result in page)
    text, end = found.text or "", asked.text_offset + _STATUTE_CHARACTERS
    notes = past_the_end(asked.offset, len(found.leading))
    if not text:
        notes.append("Its text is not in this collection, so do not quote it.")
    if found.total > len(found.leading):
        notes.append(f"Only the {len(found.leading)} leading cases are listed. `search` for it to see the others.")
    return outputs.ProvisionShown(
        coverage=describing.coverage(library),
        notes=notes,
        next_offset=next_offset(asked.offset, len(leading), len(found.leading)),
        provision=found.label,
        heading=found.heading,
        statute_words=text[asked.text_offset : end] or None,
        next_text_offset=end if end < len(text) else None,
        counterparts=[provision_label(key) for key in found.counterparts],
        citing_cases=found.total,
        leading=leading,
    )
