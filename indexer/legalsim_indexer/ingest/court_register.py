"""The court's register of reported cases, which a collection keeps whether or not it holds their texts."""

from legalsim.arrays.strings import Strings
from legalsim.case import case_from_json
from legalsim.citations.cited_only.table import stored_entry
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim_indexer.ingest.metadata_index import MetadataIndex
from legalsim_indexer.ingest.prepare import Context
from legalsim_indexer.readers.open_data import register_entry
from legalsim_indexer.report import Report


def with_new_entries(kept: Strings, context: Context, report: Report) -> Strings:
    """Return the register with the entries that the metadata adds. An entry's id is the name of its file."""
    if not context.metadata_index:
        return kept
    jurisdiction, known, new = (
        jurisdiction_named(context.jurisdiction),
        {case_from_json(stored).id for stored in kept},
        [],
    )
    for fields in MetadataIndex(context.metadata_index).listed_rows():
        entry = register_entry(fields, jurisdiction)
        if entry.id not in known:
            known.add(entry.id)
            new.append(stored_entry(entry))
    if new:
        report.notes.append(f"The court's register lists {len(known):,} cases, known with or without their texts.")
    return kept.extended(new)
