"""CourtListener's opinions, clusters, citations and dockets, as its API and its bulk tables give them.

A cluster is a decision, and has its name, date and citations. Each of its opinions is a record of its own, and its
docket has the court. The publisher's links between opinions are never read.
"""

import re
from collections.abc import Iterator
from typing import Any

from legalsim_indexer.readers.publishers.decision import Decision, Part, exact_date
from legalsim_indexer.readers.publishers.markup import own_citations
from legalsim_indexer.readers.publishers.records import Fields, Filed, Records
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
    """By the fields that a record has."""
    if names & {*_MARKUP, _LAST_RESORT, "plain_text"} and names & {"cluster", "cluster_id"}:
        return OPINION
    if {"case_name", "date_filed"} <= names and names & {"sub_opinions", "precedential_status"}:
        return CLUSTER
    if {"volume", "reporter", "page", "cluster_id"} <= names:
        return CITATION
    return DOCKET if {"docket_number", "case_name"} <= names and names & {"court_id", "pacer_case_id"} else None


def _id_in(fields: Fields, name: str) -> str:
    """The API gives the address of a related record, which ends in its id."""
    value = fields.get(f"{name}_id") or fields.get(name) or ""
    value = value.get("id", "") if isinstance(value, dict) else value
    return str(value).rstrip("/").rpartition("/")[2]


def _is_true(value: Any) -> bool:
    return str(value).lower() in ("t", "true")


def _words(fields: Fields, name: str) -> str:
    return value if isinstance(value := fields.get(name), str) else ""


def _opinion(fields: Fields) -> Fields:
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


def file(records: Records, kind: str, record: Filed, only_if_wanted: bool = False) -> None:
    """A bulk table has millions of rows. With `only_if_wanted`, one is kept only if it belongs to a filed opinion."""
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


def _described(records: Records, key: str) -> tuple[dict[str, str], str]:
    """What the other records say of a decision, and the matter that stands before its opinions."""
    cluster = next((one.fields for one in records.under(CLUSTER, key)), {})
    docket = next((one.fields for one in records.under(DOCKET, _id_in(cluster, "docket"))), {})
    listed = [*(cluster.get("citations") or ()), *(one.fields for one in records.under(CITATION, key))]
    citations = [
        f"{one.get('volume')} {one.get('reporter')} {one.get('page')}" for one in listed if isinstance(one, dict)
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


def _decision(records: Records, key: str) -> Decision:
    """A cluster may have its opinions both apart and all in one. Then those that are apart are read."""
    filed = {one.fields["id"] or one.path: one for one in records.under(OPINION, key)}.values()
    opinions = sorted(filed, key=lambda one: (not one.fields["words"], one.fields["type"]))
    apart = [one for one in opinions if _ALL_IN_ONE not in one.fields["type"] and one.fields["words"]]
    has_its_lead = any(re.search("lead|imous|plurality", one.fields["type"]) for one in apart)
    opinions, notes = apart if has_its_lead else opinions, []
    if len(opinions) < len(filed) and has_its_lead:
        notes.append(
            "Its opinions were read apart, and the record that holds them all in one, or no text, was left out."
        )
    if all(re.search("dissent|concurr", one.fields["type"]) for one in opinions):
        notes.append("The files hold only a separate opinion in this case, and not the court's.")
    fields, head = _described(records, key)
    first = opinions[0]
    fields["citations"] = " ; ".join(filter(None, [fields["citations"], *first.fields["citations"]]))
    fields["author"] = first.fields["author"] if has_its_lead else ""
    parts = [Part(one.fields["words"], one.fields["is markup"], one.fields["type"]) for one in opinions]
    parts = [Part(head, True), *parts] if has_its_lead else parts
    is_ocr = any(one.fields["is ocr"] for one in opinions)
    return Decision(first.path, first.fields["id"] or key, fields, parts, first.table, is_ocr, tuple(notes))


def decisions(records: Records) -> Iterator[Decision | Skipped]:
    yield from (_decision(records, key) for key in records.keys(OPINION))
    for key in records.keys(CLUSTER):
        if not records.has(OPINION, key):
            yield Skipped(
                records.under(CLUSTER, key)[0].path, "a CourtListener cluster, none of whose opinions is given"
            )
