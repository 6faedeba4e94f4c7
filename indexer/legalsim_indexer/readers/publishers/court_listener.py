"""Read CourtListener's opinions, clusters, citations, dockets and judges, as its API and its bulk tables give them.

A cluster is a decision, and has its name, date and citations. Each of its opinions is a record of its own, and its
docket has the court. The publisher's links between opinions are never read.
"""

import re
from collections.abc import Iterator
from typing import Any

from legalsim_indexer.readers.publishers.decision import Decision, Part, date_fields, implied_status
from legalsim_indexer.readers.publishers.judges import author_in, panel_of
from legalsim_indexer.readers.publishers.markup import own_citations
from legalsim_indexer.readers.publishers.records import Fields, PublisherRecord, RecordStore
from legalsim_indexer.readers.publishers.versions import Superseded, unstated_main_version
from legalsim_indexer.readers.sources import Skipped

OPINION, CLUSTER, CITATION, DOCKET = "opinion", "cluster", "citation", "docket"
PERSON, SEAT = "person", "seat on a panel"
_MAIN_VERSION = "main version"
_SCANS = ("xml_harvard", "xml_scan")
_MARKUP = (*_SCANS, "html_columbia", "html_lawbox", "html_anon_2020", "html")
"""Those with star pages come first."""
_LAST_RESORT = "html_with_citations"
_KEPT = {
    CLUSTER: """id case_name case_name_full case_name_short date_filed date_filed_is_approximate citations docket
        docket_id headmatter judges panel precedential_status""",
    CITATION: "volume reporter page",
    DOCKET: "court court_id docket_number panel_str",
    PERSON: "name_last",
    SEAT: "person_id",
}
_CLUSTER_IDS = {CITATION: "cluster", SEAT: "opinioncluster"}
"""For each kind of record that belongs to a cluster, the field that names the cluster."""
_ALL_IN_ONE = "combined"
_LEADING = re.compile("lead|imous|plurality")
_SEPARATE = re.compile("dissent|concurr")


def kind_of(names: set[str]) -> str | None:
    """Return the kind of a record that has these field names, or None if it is not CourtListener's."""
    if names & {*_MARKUP, _LAST_RESORT, "plain_text"} and names & {"cluster", "cluster_id"}:
        return OPINION
    if {"case_name", "date_filed"} <= names and names & {"sub_opinions", "precedential_status"}:
        return CLUSTER
    if {"volume", "reporter", "page", "cluster_id"} <= names:
        return CITATION
    if {"id", "name_first", "name_last"} <= names:
        return PERSON
    if {"opinioncluster_id", "person_id"} <= names:
        return SEAT
    return DOCKET if {"docket_number", "case_name"} <= names and names & {"court_id", "pacer_case_id"} else None


def is_a_search_result(names: set[str]) -> bool:
    """Return whether a JSON object with these keys is a result of CourtListener's search, which has no whole text."""
    return "caseName" in names and bool(names & {"cluster_id", "docket_id", "snippet"})


def _id_of(related: Any) -> str:
    """Return the id of a related record, given the id, the record itself, or the API's URL for it."""
    related = related.get("id") if isinstance(related, dict) else related
    # pandas writes the numbers of a column that has gaps as 12.0.
    return str(related or "").partition("?")[0].rstrip("/").rpartition("/")[2].removesuffix(".0")


def _id_in(fields: Fields, name: str) -> str:
    """Return the id of the record to which a field such as `cluster` or `cluster_id` refers, or ""."""
    return _id_of(fields.get(f"{name}_id") or fields.get(name))


def _is_true(value: Any) -> bool:
    return str(value).lower() in ("t", "true", "1")


def _words(fields: Fields, name: str) -> str:
    return value if isinstance(value := fields.get(name), str) else ""


def _list(fields: Fields, name: str) -> list[Any]:
    return value if isinstance(value := fields.get(name), list) else []


def _opinion(fields: Fields) -> Fields:
    """Return the fields of an opinion that are kept, with the best of its forms of text."""
    best = next((name for name in (*_MARKUP, "plain_text", _LAST_RESORT) if _words(fields, name).strip()), "")
    is_signed, position = not _is_true(fields.get("per_curiam")), _id_of(fields.get("ordering_key"))
    return {
        "id": _id_of(fields.get("id")),
        "type": _words(fields, "type"),
        "position": int(position) if position.isdecimal() and len(position) < 10 else 0,
        "author": _words(fields, "author_str") if is_signed else "",
        "author id": _id_in(fields, "author") if is_signed else "",
        "joined": _words(fields, "joined_by_str"),
        "joined ids": list(map(_id_of, _list(fields, "joined_by"))),
        "words": _words(fields, best),
        "is markup": best != "plain_text",
        "is ocr": _is_true(fields.get("extracted_by_ocr")),
        "is scanned report": best in _SCANS,
        "citations": own_citations(_words(fields, "html")),
        "states its version": "main_version" in fields or "main_version_id" in fields,
        "has links": bool(_words(fields, _LAST_RESORT).strip()),
    }


def store_record(records: RecordStore, kind: str, record: PublisherRecord, only_if_wanted: bool = False) -> None:
    """Store a record under the key of its cluster, its docket or its judge.

    A bulk table has millions of rows. With `only_if_wanted`, a row is kept only if it belongs to a stored opinion.
    """
    fields = record.fields
    if kind == OPINION:
        opinion, main_id = _opinion(fields), _id_in(fields, "main_version")
        records.add(kind, _id_in(fields, "cluster") or record.path, record._replace(fields=opinion))
        if main_id and main_id != opinion["id"]:
            records.add(_MAIN_VERSION, opinion["id"] or record.path, record._replace(fields={"id": main_id}))
        return
    key = _id_in(fields, _CLUSTER_IDS[kind]) if kind in _CLUSTER_IDS else _id_of(fields.get("id"))
    if only_if_wanted and kind != PERSON and not records.has("wanted docket" if kind == DOCKET else OPINION, key):
        return
    records.add(kind, key, record._replace(fields={name: fields.get(name) for name in _KEPT[kind].split()}))
    if kind == CLUSTER:
        records.add("wanted docket", _id_in(fields, "docket"), record._replace(fields={}))


def _fields_of(records: RecordStore, kind: str, key: str) -> Fields:
    """Return the fields of the first record that has this kind and key, or none."""
    return next((record.fields for record in records.under(kind, key)), {})


def _surnames(records: RecordStore, people: list[Any]) -> str:
    """Return the surnames of those of some judges whose own records were given."""
    return "; ".join(_words(_fields_of(records, PERSON, _id_of(person)), "name_last") for person in people)


def _author(records: RecordStore, opinion: Fields) -> str:
    return author_in(opinion["author"]) or author_in(_surnames(records, [opinion["author id"]]))


def _panel(records: RecordStore, key: str, cluster: Fields, docket: Fields, opinions: list[Fields]) -> str:
    """Return all the judges who are listed for a cluster, or who wrote or joined one of its opinions.

    A docket's panel is used only if the cluster lists none, since another panel may have made this decision.
    """
    seated = [*_list(cluster, "panel"), *(seat.fields["person_id"] for seat in records.under(SEAT, key))]
    listed = panel_of([_words(cluster, "judges"), _surnames(records, seated)]) or _words(docket, "panel_str")
    lists = [listed]
    for opinion in opinions:
        lists += [_author(records, opinion), opinion["joined"], _surnames(records, opinion["joined ids"])]
    return panel_of(lists)


def _described(records: RecordStore, key: str, opinions: list[Fields]) -> dict[str, str]:
    """Return the metadata of a decision that has these opinions, by legalsim's field names."""
    cluster = _fields_of(records, CLUSTER, key)
    docket = _fields_of(records, DOCKET, _id_in(cluster, "docket"))
    listed = [*_list(cluster, "citations"), *(entry.fields for entry in records.under(CITATION, key))]
    citations = [
        f"{entry.get('volume')} {entry.get('reporter')} {entry.get('page')}"
        for entry in listed
        if isinstance(entry, dict)
    ]
    citations += opinions[0]["citations"]
    number = _words(docket, "docket_number")
    return {
        "title": _words(cluster, "case_name")
        or _words(cluster, "case_name_full")
        or _words(cluster, "case_name_short"),
        **date_fields(_words(cluster, "date_filed"), _is_true(cluster.get("date_filed_is_approximate"))),
        "court": _id_in(docket, "court"),
        "case number": f"No. {number}" if number[:1].isdigit() else number,
        "citations": " ; ".join(citations),
        "judges": _panel(records, key, cluster, docket, opinions),
        "author": "" if _SEPARATE.search(opinions[0]["type"]) else _author(records, opinions[0]),
        "published": implied_status(citations) or _words(cluster, "precedential_status"),
    }


def _decision(records: RecordStore, key: str, filed: list[PublisherRecord], replaces_a_version: bool) -> Decision:
    """Return the decision of one cluster. If it has its opinions both apart and all in one, those apart are read."""
    filed = sorted(filed, key=lambda one: (not one.fields["words"], one.fields["type"], one.fields["position"]))
    apart = [opinion for opinion in filed if _ALL_IN_ONE not in opinion.fields["type"] and opinion.fields["words"]]
    has_its_lead = any(_LEADING.search(opinion.fields["type"]) for opinion in apart)
    read, notes = apart if has_its_lead else filed, []
    opinions = [opinion.fields for opinion in read]
    if len(read) < len(filed):
        notes.append(
            "Its opinions were read separately. The record that combines them, or that has no text, was left out."
        )
    if all(_SEPARATE.search(opinion["type"]) for opinion in opinions):
        notes.append("The files contain only a separate opinion in this case, and not the court's.")
    parts = [Part(opinion["words"], opinion["is markup"], opinion["type"]) for opinion in opinions]
    if has_its_lead:
        parts.insert(0, Part(_words(_fields_of(records, CLUSTER, key), "headmatter"), is_markup=True))
    return Decision(
        path=read[0].path,
        id=opinions[0]["id"] or key,
        fields=_described(records, key, opinions),
        parts=parts,
        table=read[0].table,
        is_ocr=any(opinion["is ocr"] for opinion in opinions),
        is_scanned_report=any(opinion["is scanned report"] for opinion in opinions),
        replaces_a_version=replaces_a_version,
        notes=tuple(notes),
    )


def _read_cluster(records: RecordStore, key: str) -> Iterator[Decision | Superseded]:
    """Yield each superseded opinion of a cluster, and then the decision of its other opinions, if it has any.

    An opinion is superseded if any record of it says so, since a copy that was saved earlier does not.
    """
    filed = {opinion.fields["id"] or opinion.path: opinion for opinion in records.under(OPINION, key)}
    current, siblings = [], [opinion.fields for opinion in filed.values()]
    for name, opinion in filed.items():
        fields = opinion.fields
        if main_id := _fields_of(records, _MAIN_VERSION, name).get("id") or unstated_main_version(fields, siblings):
            yield Superseded(opinion.path, name, main_id, Part(fields["words"], fields["is markup"]))
        else:
            current.append(opinion)
    if current:
        yield _decision(records, key, current, replaces_a_version=len(current) < len(filed))


def decisions(records: RecordStore) -> Iterator[Decision | Superseded | Skipped]:
    """Yield the decision of each cluster that has an opinion, and a `Skipped` for each that has none.

    The opinions that are left out because they are superseded are yielded too.
    """
    for key in records.keys(OPINION):
        yield from _read_cluster(records, key)
    for key in records.keys(CLUSTER):
        if not records.has(OPINION, key):
            yield Skipped(
                records.under(CLUSTER, key)[0].path, "a CourtListener cluster, none of whose opinions is given"
            )
