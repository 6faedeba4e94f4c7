"""What a table of authorities says of a case, beyond what a list of results does."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from legalsim.parts.judgment import Voice
from legalsim.text.numbering import own_paragraphs
from legalsim.text.passages import sentence_spans, shortened
from legalsim_plugin.citator.cited_for import cited_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import LaterUse, Proposition
from legalsim_plugin.lookup.parts import parts_of
from legalsim_plugin.lookup.references import reference, whole_citations

_LONGEST = 400  # characters
_CITERS_READ = 30  # A table has many cases.


@dataclass(frozen=True)
class TableEntry:
    citations: list[str]
    """Each with the year of its report, if any judgment prints that."""
    proposition: Proposition | None


def _first_of(snapshot: Snapshot, row: int, paragraphs: Sequence[str], use: LaterUse) -> Proposition | None:
    """From where later courts quote it, or else from where the court itself speaks.

    A number that several opinions use is passed over.
    """
    text = snapshot.store.text(row)
    for wanted in paragraphs:
        spans = [(start, end) for start, end, own in own_paragraphs(text) if own == wanted]
        if len(spans) != 1:
            continue
        [(start, end)] = spans
        quoted = (one.offset for one in use.quoted if start <= one.offset < end)
        sentences = ((start + low, start + high) for low, high in sentence_spans(text[start:end]))
        spoken = (low for low, high in sentences if parts_of(snapshot, row).voice_at(high - 1) is Voice.COURT)
        offset = next(chain(quoted, spoken), start)
        words = " ".join(text[offset:end].split()).removeprefix(f"{wanted}. ")
        return Proposition(shortened(words, _LONGEST), reference(snapshot, row), 0, wanted, offset)
    return None


def _as_later_courts_use_it(snapshot: Snapshot, number: int, use: LaterUse) -> Proposition | None:
    if use.propositions or not use.quoted:
        return next(iter(use.propositions), None)
    most = use.quoted[0]
    by = most.by or reference(snapshot, number)
    return Proposition(shortened(most.text, _LONGEST), by, most.count, most.paragraph, most.offset)


def table_entry(snapshot: Snapshot, number: int, paragraphs: Sequence[str]) -> TableEntry:
    use = cited_for(snapshot, number, _CITERS_READ)
    chosen = _first_of(snapshot, number, paragraphs, use) if number < len(snapshot.cases) else None
    return TableEntry(whole_citations(snapshot, number), chosen or _as_later_courts_use_it(snapshot, number, use))
