"""Read the Caselaw Access Project's cases. A volume has each as JSON, and again as HTML, which alone has star pages."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from legalsim_indexer.readers.publishers.decision import Decision, Part, date_fields, implied_status
from legalsim_indexer.readers.publishers.judges import author_in, panel_of
from legalsim_indexer.readers.publishers.records import Fields, PublisherRecord, RecordStore

CASE, PAGE = "case", "page"
_OPENS_A_PAGE = re.compile(rb"""\s*<section\s[^>]*class=["']casebody["']""")
_LISTS = ("CasesMetadata.json", "VolumeMetadata.json", "VolumesMetadata.json", "ReporterMetadata.json")


def is_a_case(names: set[str]) -> bool:
    """Return whether a JSON object with these keys is one of the project's cases."""
    return {"casebody", "decision_date"} <= names


def is_a_page(path: str, data: bytes) -> bool:
    """Return whether a file is the project's HTML of a case."""
    return path.lower().endswith(".html") and bool(_OPENS_A_PAGE.match(data[:1000]))


def is_a_list_of_contents(path: str) -> bool:
    """Return whether a file is a volume's or a reporter's list, which adds nothing to the cases' files."""
    return path.endswith(_LISTS)


def key_of(path: str) -> str:
    """Return a key that is the same for json/0001-01.json and html/0001-01.html in one volume."""
    return re.sub(r"(?:^|/)(?:json|html|cases)/([^/]*)$", r"/\1", str(PurePosixPath(path).with_suffix("")))


def _member(value: Any, name: str) -> Any:
    return value.get(name) if isinstance(value, dict) else None


def _words(value: Any) -> str:
    return value if isinstance(value, str) else ""


def _items(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []


def _body(case: Fields) -> Any:
    """Return a case's body. The older exports have it one level down, and may have it as markup."""
    body = case.get("casebody")
    return _member(body, "data") or body


def _parts(body: Any) -> list[Part]:
    """Return the head matter and the opinions in a case's body."""
    if isinstance(body, str):
        return [Part(body, is_markup=True)]
    parts = [Part(_words(_member(body, "head_matter")), is_markup=False)]
    for opinion in _items(_member(body, "opinions")):
        parts.append(Part(_words(_member(opinion, "text")), False, _words(_member(opinion, "type"))))
    return parts


def _judges(body: Any) -> dict[str, str]:
    """Return the fields for a case's panel, and for the author of its first opinion if that is the court's."""
    opinions = _items(_member(body, "opinions"))
    authors = [author_in(_words(_member(opinion, "author"))) for opinion in opinions]
    is_the_courts = bool(opinions) and not re.search("dissent|concurr", _words(_member(opinions[0], "type")))
    return {
        "judges": panel_of([*map(_words, _items(_member(body, "judges"))), *authors]),
        "author": authors[0] if is_the_courts else "",
    }


def _is_scanned(case: Fields) -> bool:
    """Return whether a case's text is a scan's. All are but the latest, which the project had from Fastcase."""
    if _member(case.get("analysis"), "ocr_confidence") is not None:
        return True
    return _words(_member(case.get("provenance"), "source")).lower() != "fastcase"


def described(case: Fields) -> dict[str, str]:
    """Return the metadata in a case's JSON, or in its entry in a list of cases, by legalsim's field names."""
    cited = [_words(_member(citation, "cite")) for citation in _items(case.get("citations"))]
    return {
        "title": _words(case.get("name_abbreviation")) or _words(case.get("name")),
        **date_fields(str(case.get("decision_date") or "")),
        "court": _words(_member(case.get("court"), "name")),
        "case number": _words(case.get("docket_number")),
        "citations": " ; ".join(cited),
        "published": implied_status(cited),
        **_judges(_body(case)),
    }


def _decision(case: PublisherRecord, pages: list[PublisherRecord]) -> Decision:
    parts = [Part(pages[0].fields["words"], is_markup=True)] if pages else _parts(_body(case.fields))
    name = str(case.fields.get("id") or PurePosixPath(case.path).stem)
    return Decision(
        case.path, name, described(case.fields), parts, case.table, is_scanned_report=_is_scanned(case.fields)
    )


def decisions(records: RecordStore) -> Iterator[Decision]:
    """Yield each stored case, with its text from the HTML if there is any, and then each page that has no JSON."""
    for key in records.keys(CASE):
        yield from (_decision(case, records.under(PAGE, key)) for case in records.under(CASE, key))
    for key in records.keys(PAGE):
        for page in () if records.has(CASE, key) else records.under(PAGE, key):
            markup = page.fields["words"]
            # The blocks are the places of the paragraphs on the scanned pages.
            is_scanned = "data-blocks=" in markup
            yield Decision(
                page.path,
                PurePosixPath(page.path).stem,
                {},
                [Part(markup, is_markup=True)],
                is_scanned_report=is_scanned,
            )
