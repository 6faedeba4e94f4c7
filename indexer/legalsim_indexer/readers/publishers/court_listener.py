"""Read CourtListener's opinions, clusters, citations and dockets, as its API and its bulk tables give them.

A cluster is a decision, and has its name, date and citations. Each of its opinions is a record of its own, and its
docket has the court. The publisher's links between opinions are never read.
"""

import re
from collections.abc import Iterator
from typing import Any

from legalsim_indexer.readers.publishers.decision import Decision, Part, exact_date
from legalsim_indexer.readers.publishers.markup import own_citations
from legalsim_indexer.readers.publishers.records import Fields, PublisherRecord, RecordStore
from legalsim_indexer.readers.sources import Skipped

OPINION, CLUSTER, CITATION, DOCKET = "opinion", "cluster", "citation", "docket"
_MARKUP = ("xml_harvard", "html_columbia", "html_lawbox", "html_anon_2020", "html")
"""Those with star pages come first."""
_LAST_RESORT = "html_with_citations"
_KEPT = {
    CLUSTER: "id case_name case_name_full date_filed date_filed_is_approximate citations docket docket_id headmatter",
    CITATION: "volume reporter page",
    DOCKET: "court court_id docket_number",
}
_ALL_IN_ONE = "combined"


def kind_of(names: set[str]) -> str | None:
    """Return the kind of a record that has these field names, or None if it is not CourtListener's."""
    if names & {*_MARKUP, _LAST_RESORT, "plain_text"} and names & {"cluster", "cluster_id"}:
        return OPINION
    if {"case_name", "date_filed"} <= names and names & {"sub_opinions", "precedential_status"}:
        return CLUSTER
    if {"volume", "reporter", "page", "cluster_id"} <= names:
        return CITATION
    return DOCKET if {"docket_number", "case_name"} <= names and names & {"court_id", "pacer_case_id"} else None


def _id_in(fields: Fields, name: str) -> str:
    """Return the id of a related record. The API gives that record's URL, which ends in the id."""
    value = fields.get(f"{name}_id") or fields.get(name) or ""
    value = value.get("id", "") if isinstance(value, dict) else value
    return str(value).rstrip("/").rpartition("/")[2]


def _is_true(value: Any) -> bool:
    return str(value).lower() in ("t", "true")


def _words(fields: Fields, name: str) -> str:
    return value if isinstance(value := fields.get(name), str) else ""


def _opinion(fields: Fields) -> Fields:
    """Return the fields of an opinion that are kept, with the best of its forms of text."""
    best = next((name for name in (*_MARKUP, "plain_text", _LAST_RESORT) if _words(fields, name).strip()), "")
    return {
        "id": str(fields.get("id") or ""),
        "type": _words(fields, "type"),
        "author": _words(fields, "author_str"),
        "words": _words(fields, best),
        "is markup": best != "plain_text",
        "is ocr": best == "plain_text" and _is_true(fields.get("extracted_by_ocr")),
        "citations": own_citations(_words(fields, "html")),
    }


def store_record(records: RecordStore, kind: str, record: PublisherRecord, only_if_wanted: bool = False) -> None:
    """Store a record under the key of its cluster or docket.

    A bulk table has millions of rows. With `only_if_wanted`, a row is kept only if it belongs to a stored opinion.
    """
    fields = record.fields
    if kind == OPINION:
        records.add(kind, _id_in(fields, "cluster") or record.path, record._replace(fields=_opinion(fields)))
        return
    key = _id_in(fields, "cluster") if kind == CITATION else str(fields.get("id"))
    if only_if_wanted and not records.has("wanted docket" if kind == DOCKET else OPINION, key):
        return
    records.add(kind, key, record._replace(fields={name: fields.get(name) for name in _KEPT[kind].split()}))
    if kind == CLUSTER:
        records.add("wanted docket", _id_in(fields, "docket"), record._replace(fields={}))


def _described(records: RecordStore, key: str) -> tuple[dict[str, str], str]:
    """Return a decision's metadata, and the head matter that stands before its opinions."""
    cluster = next((entry.fields for entry in records.under(CLUSTER, key)), {})
    docket = next((entry.fields for entry in records.under(DOCKET, _id_in(cluster, "docket"))), {})
    listed = [*(cluster.get("citations") or ()), *(entry.fields for entry in records.under(CITATION, key))]
    citations = [
        f"{entry.get('volume')} {entry.get('reporter')} {entry.get('page')}"
        for entry in listed
        if isinstance(entry, dict)
    ]
    date, number = _words(cluster, "date_filed"), _words(docket, "docket_number")
    # Where only the month or the year is known, the publisher makes up a day.
    is_exact = not _is_true(cluster.get("date_filed_is_approximate"))
    fields = {
        "title": _words(cluster, "case_name") or _words(cluster, "case_name_full"),
        "date": exact_date(date) if is_exact else "",
        "court": _id_in(docket, "court"),
        "case number": f"No. {number}" if number[:1].isdigit() else number,
        "citations": " ; ".join(citations),
    }
    return fields, _words(cluster, "headmatter")


def _decision(records: RecordStore, key: str) -> Decision:
    """Return the decision of one cluster. If it has its opinions both apart and all in one, those apart are read."""
    filed = {opinion.fields["id"] or opinion.path: opinion for opinion in records.under(OPINION, key)}.values()
    opinions = sorted(filed, key=lambda opinion: (not opinion.fields["words"], opinion.fields["type"]))
    apart = [opinion for opinion in opinions if _ALL_IN_ONE not in opinion.fields["type"] and opinion.fields["words"]]
    has_its_lead = any(re.search("lead|imous|plurality", opinion.fields["type"]) for opinion in apart)
    opinions, notes = apart if has_its_lead else opinions, []
    if len(opinions) < len(filed) and has_its_lead:
        notes.append(
            "Its opinions were read separately. The record that combines them, or that has no text, was left out."
        )
    if all(re.search("dissent|concurr", opinion.fields["type"]) for opinion in opinions):
        notes.append("The files contain only a separate opinion in this case, and not the court's.")
    fields, head = _described(records, key)
    first = opinions[0]
    fields["citations"] = " ; ".join(filter(None, [fields["citations"], *first.fields["citations"]]))
    fields["author"] = first.fields["author"] if has_its_lead else ""
    parts = [Part(opinion.fields["words"], opinion.fields["is markup"], opinion.fields["type"]) for opinion in opinions]
    parts = [Part(head, True), *parts] if has_its_lead else parts
    is_ocr = any(opinion.fields["is ocr"] for opinion in opinions)
    return Decision(first.path, first.fields["id"] or key, fields, parts, first.table, is_ocr, tuple(notes))


def decisions(records: RecordStore) -> Iterator[Decision | Skipped]:
    """Yield the decision of each cluster that has an opinion, and a `Skipped` for each that has none."""
    yield from (_decision(records, key) for key in records.keys(OPINION))
    for key in records.keys(CLUSTER):
        if not records.has(OPINION, key):
            yield Skipped(
                records.under(CLUSTER, key)[0].path, "a CourtListener cluster, none of whose opinions is given"
            )
