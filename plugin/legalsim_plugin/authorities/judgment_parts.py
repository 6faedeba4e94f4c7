"""Restoring a judgment's layout, opinions and sentences from what the build stored, or else from its text."""

from collections import Counter
from collections.abc import Callable

from legalsim.arrays.ragged import is_among
from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.opinions.assembly import BenchFacts
from legalsim.judgments.opinions.descriptions import Description, describe_cited_opinions, restore_descriptions
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.parts.layout import Layout
from legalsim_plugin.authorities.tables import AuthorityTables

_MAX_DESCRIBING_CASES = 100  # citing judgments that are asked about a case's opinions


def read_layout(tables: AuthorityTables, row: int) -> Layout:
    """Return a judgment's stored layout, or work it out if the collection's format stores none."""
    layouts = tables.open_annotations().layouts
    if row < len(layouts):
        return Layout.restored(layouts[row])
    text = tables.store.text(row)
    return Layout.of(text, body_start(text, tables.jurisdiction))


def read_parts(tables: AuthorityTables, row: int, layout: Layout, find_bench_size: Callable[[], int | None]) -> Parts:
    """Return a judgment's parts, using its stored outline and sentences if the collection has them.

    `find_bench_size` gives the size as stated or learned. It is called only for a judgment with several opinions.
    """
    record, annotations = tables.inventory.records.case(row), tables.open_annotations()
    text = tables.reader.clean(tables.store.text(row))
    parts = tables.jurisdiction.readers.read_parts(text, layout.body, record.author)
    parts.bench = BenchFacts(record.judges, record.bench_size)
    if row < len(annotations.outlines) and annotations.outlines[row]:
        parts.restore_outline(annotations.outlines[row])
    if parts.weighs_later_courts and len(parts.headings) > 1:
        descriptions = _described_opinions(tables, row)
        parts.weigh_with(BenchFacts(record.judges, find_bench_size(), descriptions))
    if row < len(annotations.sentences):
        parts.restore_sentences(annotations.sentences[row])
    return parts


def _described_opinions(tables: AuthorityTables, row: int) -> Counter[Description]:
    """Return what the latest citing judgments say of a case's opinions, with the number that say each thing."""
    stored, store = tables.open_annotations().opinion_descriptions, tables.store
    is_stored = len(stored) == tables.text_count
    copies = [row, *tables.cases.copies_of(row)]
    counts: Counter[Description] = Counter()
    for citer in tables.latest_citing_rows(copies, _MAX_DESCRIBING_CASES, reads_texts=not is_stored):
        if is_stored and stored[citer]:
            described = restore_descriptions(stored[citer])
        else:
            described = describe_cited_opinions(tables.reader.clean(store.text(citer)), store.case_mentions(citer))
        if described:
            is_of_this_case = is_among(tables.mentioned_in(citer), copies)
            counts.update({description for place, description in described if is_of_this_case[place]})
    return counts
