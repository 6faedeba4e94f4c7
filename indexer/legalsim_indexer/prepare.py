"""From files to analysed judgments: the work on each text that needs no other, shared among cores."""

import datetime
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path, PurePosixPath

from legalsim.analysis import ANALYSER, Analyser
from legalsim.case import Case
from legalsim.citations.reader import CitationReader, Mentions
from legalsim.citations.titles import title_entry
from legalsim.dates import day_number, is_in_the_future, long_date
from legalsim.header import read_header
from legalsim.statutes.catalogue import acts_from_json
from legalsim_indexer.analysing import Analysis, Text, analyse
from legalsim_indexer.held import HeldCase, digest_of, with_record
from legalsim_indexer.readers.documents import Document, read_documents
from legalsim_indexer.readers.metadata import Metadata, stated_fields
from legalsim_indexer.readers.sources import Skipped, Source
from legalsim_indexer.readers.tables import TABLE_SUFFIXES
from legalsim_indexer.workers import LOCAL, Workers
from legalsim_plugin.collection.manifest import JURISDICTIONS, read_manifest
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Origin

_BATCH_BYTES = 2_000_000
Item = Source | Document | HeldCase | Skipped


@dataclass(frozen=True)
class Context:
    """What a worker needs, in a form that is cheap to send."""

    metadata: tuple[Path, ...]
    acts_json: str
    jurisdiction: str
    run: str
    """Differs from run to run, so that a worker never reuses metadata that has since changed."""
    adding_to: Path | None = None
    """For `add`, the collection whose analyser and keys must be used."""


@dataclass(frozen=True)
class Judgment:
    path: str
    case: Case
    origin: Origin
    text: str
    mentions: Mentions
    title_entry: str
    digest: int
    has_metadata: bool
    aliases: tuple[str, ...] = ()
    replaces: int | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Batch:
    judgments: list[Judgment]
    skipped: list[Skipped]
    analysis: Analysis
    size: int


@dataclass(frozen=True)
class Tools:
    reader: CitationReader
    metadata: Metadata
    analyser: Analyser
    marks_treatment: bool
    """Only format 1 needs it. Later formats read treatment once the links are known."""


@lru_cache(maxsize=1)
def tools_for(context: Context) -> Tools:
    law, analyser, is_format_1 = JURISDICTIONS[context.jurisdiction], ANALYSER, False
    if context.adding_to:
        manifest = read_manifest(context.adding_to)
        live = Snapshot(manifest.folder(context.adding_to), manifest)
        law, analyser, is_format_1 = live.law, live.analyser, manifest.format == 1
    reader = CitationReader(law, acts_from_json(context.acts_json))
    return Tools(reader, Metadata(context.metadata, law), analyser, marks_treatment=is_format_1)


def latest_day(case: Case, text: str) -> int:
    """The day by which a case was decided: its date, or else the end of the last year that it names."""
    if case.date:
        return day_number(case.date)
    years = [int(year) for year in re.findall(r"\b(?:19|20)\d\d\b", text)]
    this_year = datetime.date.today().year
    # A text that names only its Acts' years shows nothing of its own.
    years = [year for year in years if year <= this_year] if len(years) > 3 else []
    return max(years) * 10000 + 1231 if years else 0


def _prepare(item: Document | HeldCase, context: Context) -> Judgment:
    tools = tools_for(context)
    reader, law = tools.reader, tools.reader.jurisdiction
    held, document = (item, item.document) if isinstance(item, HeldCase) else (None, item)
    text, header = document.text, read_header(document.id, document.text, law)

    case, given = held.described(header.case, law) if held else (header.case, set())
    case = before_metadata = with_record(case, header.case, document.fields, law)
    matched = tools.metadata.match(case, held.aliases if held else ()) or {}
    case = with_record(case, header.case, matched, law)
    given |= stated_fields(document.fields, law) | stated_fields(matched, law)
    is_redescribed, notes = case != before_metadata, list(document.notes)
    impossible_dates = [header.impossible_date]
    if case.date and is_in_the_future(case.date):
        impossible_dates.append(case.date)
        case = replace(case, date=header.case.date)
    notes += [f"The date {long_date(date)} cannot be right, and is not used." for date in impossible_dates if date]
    neutral = next(filter(law.header_style.neutral_citation.fullmatch, case.citations), None)
    case = replace(case, neutral_citation=neutral, is_ocr=document.is_ocr)
    origin = held.origin if held else Origin()
    is_added = origin.added or bool(context.adding_to) or bool(held and is_redescribed)
    origin = replace(origin, given=tuple(sorted(given)), added=is_added)

    mentions = reader.read(text, latest_day(case, text), tools.marks_treatment)
    mentions.cases = header.authorities(mentions.cases)
    digest = held.digest if held else digest_of(document)
    read = (text, mentions, title_entry(case, law), digest)
    judgment = Judgment(document.path, case, origin, *read, bool(matched), notes=tuple(notes))
    return replace(judgment, aliases=held.aliases, replaces=held.replaces) if held else judgment


def _prepare_batch(items: list[Item], context: Context) -> Batch:
    judgments, skipped, tools = [], [], tools_for(context)
    for item in items:
        for document in read_documents(item) if isinstance(item, Source) else [item]:
            if isinstance(document, Skipped):
                skipped.append(document)
            else:
                judgments.append(_prepare(document, context))
    texts = [Text(one.case.title or "", one.text, tools.reader.clean(one.text)) for one in judgments]
    return Batch(judgments, skipped, analyse(texts, tools.analyser), sum(map(_size, items)))


def _size(item: Item) -> int:
    match item:
        case Source():
            return len(item.data)
        case Document():
            return len(item.text)
        case HeldCase():
            return len(item.document.text)
    return 0


def _batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    batch: list[Item] = []
    size = 0
    for whole in items:
        # A table may hold thousands of judgments, so it is shared out row by row.
        rows = None
        if isinstance(whole, Source) and PurePosixPath(whole.path).suffix.lower() in TABLE_SUFFIXES:
            rows = read_documents(whole)
        for item in rows or [whole]:
            batch.append(item)
            size += _size(item)
            if size > _BATCH_BYTES:
                yield batch
                batch, size = [], 0
    yield batch


def prepare(items: Iterable[Item], context: Context, workers: Workers = LOCAL) -> Iterator[Batch]:
    # Faults in the metadata are raised here, rather than in every worker.
    tools_for(context)
    return workers.map(partial(_prepare_batch, context=context), _batches(items))
