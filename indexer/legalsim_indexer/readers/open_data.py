"""Read the Indian open data sets as they are downloaded: sort judgments from metadata, and interpret their rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from lxml import etree, html

from legalsim.case import Case
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.india.open_data import COURT_NAMES, REPORTED_FILE, pdf_address
from legalsim_indexer.readers.archive_parts import superseded_members
from legalsim_indexer.readers.metadata import with_metadata
from legalsim_indexer.readers.publishers.case_lists import is_a_case_list
from legalsim_indexer.readers.publishers.selection import Selection
from legalsim_indexer.readers.sources import Skipped, Source, read_sources

_METADATA = re.compile(
    r"""
      (?:^|/) metadata (?: \.parquet | \.tar (?:\.gz)? ) $        # year=2020/metadata.parquet
    | (?:^|/) metadata / (?: tar | parquet | json ) / year=       # metadata/json/year=2020/...
    """,
    re.X,
)
_REGIONAL = re.compile(r"(?:^|/)year=\d{4}/regional/|(?:^|/)regional\.tar$")
_NUMBERED_TITLE = re.compile(r"(?P<number>\S[^/]{0,40}/\d+/\d{4}) of\b ?(?P<title>.*)")
_DETAIL = re.compile(r"(Decision Date|Case No|CNR|Court) ?: ?([^|]*?) ?(?=\||Court ?:|$)")
_DETAIL_FIELDS = {"Decision Date": "date", "Case No": "case number", "CNR": "cnr", "Court": "court"}

_LISTED_FIELDS = {"title", "date", "judges", "cnr", "court code"}  # all that a High Court's listing holds


@dataclass
class InputFiles:
    """A command's input files, divided into judgments and metadata, with notes on any that were left out."""

    judgments: list[Path] = field(default_factory=list)
    metadata: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    case_lists: list[Path] = field(default_factory=list)
    """The Caselaw Access Project's lists of a volume's cases, apart from those inside archives."""
    selection: Selection = field(default_factory=Selection)
    """What is to be taken from the American publishers' files."""


def classify_files(files: Sequence[Path], tables: Sequence[Path]) -> InputFiles:
    """Divide `files` into judgments and the data sets' own metadata, to which `tables` are added.

    The data sets' index files and translations are left out.
    """
    found, regional = InputFiles(case_lists=[path for path in [*files, *tables] if is_a_case_list(path.name)]), 0
    found.metadata = [path for path in tables if not (is_a_case_list(path.name) or path.name.endswith(".index.json"))]
    for path in files:
        name = path.absolute().as_posix()
        if name.endswith(".index.json") or is_a_case_list(path.name):
            continue
        if _METADATA.search(name):
            found.metadata.append(path)
        elif _REGIONAL.search(name):
            regional += 1
        else:
            found.judgments.append(path)
    if regional:
        found.notes.append(f"{regional:,} files of translations into regional languages were left out.")
    return found


def latest_sources(files: Sequence[Path], notes: list[str]) -> Iterator[Source | Skipped]:
    """Yield the content of the files, without the copies that a later part of a data set has corrected.

    A sentence that counts those copies is appended to `notes`.
    """
    superseded, given, passed_over = superseded_members(files), set(files), 0
    for path in files:
        for source in read_sources([path]):
            later = superseded[path].get(PurePosixPath(source.path).name) if path in superseded else None
            if not later:
                yield source
            elif later in given:
                passed_over += 1
            else:
                yield Skipped(source.path, f"the data set has a later copy of it, in {later.name}")
    if passed_over:
        notes.append(f"{passed_over:,} files were passed over for their later copies in other parts of the data set.")


def _words(element: html.HtmlElement) -> str:
    return " ".join(element.text_content().split())


def _listing(markup: str) -> dict[str, str]:
    """Return the fields in the HTML of one row of a court's search results, which the data sets' tables keep."""
    try:
        row = html.fragment_fromstring(markup, create_parent="div")
    except (etree.ParserError, ValueError):
        return {}
    fields = {}
    for button in row.xpath(".//button[normalize-space()]")[:1]:
        parties = button.find(".//strong")
        fields["title"] = _words(button if parties is None else parties)
        if parties is not None:
            fields["citations"] = " ; ".join(map(_words, parties.itersiblings("span")))
    for strong in row.iter("strong"):
        label, _, names = _words(strong).partition(":")
        if label.strip() in ("Coram", "Judge"):
            fields["judges"] = names.replace("*", "").strip()
            if label.strip() == "Coram":
                fields["author"] = ", ".join(map(str.strip, re.findall(r"([^,*]+)\*", names)))
                fields["names bench"] = "yes"
        else:
            fields |= {_DETAIL_FIELDS[name]: value for name, value in _DETAIL.findall(_words(strong))}
    return {name: value for name, value in fields.items() if value}


def with_standard_fields(fields: dict[str, str]) -> dict[str, str]:
    """Return a data set's record with legalsim's field names and values.

    Its HTML listing is parsed, its court code becomes a name, and the case's number is taken out of its title.
    """
    fields = dict(fields)
    markup = fields.pop("listing", "")
    # The Supreme Court's table names only the presiding judge, and its listing all of them.
    says_more = "Coram" in markup or not fields.keys() >= _LISTED_FIELDS
    listed = _listing(markup) if markup and says_more else {}
    fields = listed | fields | {name: listed[name] for name in ("judges",) if name in listed}
    for code in (fields.pop("court code", ""), fields.get("court", "")):
        if name := COURT_NAMES.get(code.replace("~", "_")):
            fields["court"] = name
    if numbered := _NUMBERED_TITLE.fullmatch(fields.get("title", "")):
        fields["case number"], fields["title"] = numbered["number"], re.sub(r"^Vs$", "", numbered["title"].strip())
    if "link" in fields:
        fields["file"] = re.sub("[#?].*", "", fields.pop("link"))
    return fields


def with_address(fields: dict[str, str], table: Path) -> dict[str, str]:
    """Return a record with the URL of its PDF, if its table lies where the data set keeps it."""
    address = pdf_address(table.absolute().as_posix(), fields.get("file", ""))
    return fields | {"url": address} if address else fields


def is_in_the_register(fields: dict[str, str]) -> bool:
    """Return whether a record is from the Supreme Court's data set, which lists every reported case."""
    return bool(REPORTED_FILE.fullmatch(fields.get("file", ""))) and bool(fields.get("title") and fields.get("date"))


def register_entry(fields: dict[str, str], jurisdiction: Jurisdiction) -> Case:
    """Return the case that a record of the Supreme Court's register describes.

    Only the court's own listing names the whole bench. A table without it may name one judge of several.
    """
    apex = next(court.name for court in jurisdiction.courts if court.code == jurisdiction.apex)
    entry = with_metadata(Case(fields["file"], court=apex), fields, jurisdiction)
    return replace(entry, may_lack_judges="names bench" not in fields)
