"""From files to analysed judgments: the work on each text that needs no other, shared among cores."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, count, islice
from pathlib import Path, PurePosixPath

import numpy as np

from legalsim.case import Case
from legalsim.citations.reader import CitationReader, Mentions
from legalsim.dates import day_number
from legalsim.duplicates import sketch
from legalsim.header import read_header
from legalsim.statutes.catalogue import acts_from_json
from legalsim.tables.strings import hashes
from legalsim_indexer.readers.documents import Document, read_documents
from legalsim_indexer.readers.metadata import Metadata, described
from legalsim_indexer.readers.sources import Skipped, Source, read_sources
from legalsim_indexer.readers.tables import TABLE_SUFFIXES
from legalsim_plugin.collection.store import Terms

_BATCH_BYTES = 3_000_000
Item = Source | Document | Skipped


@dataclass(frozen=True)
class Context:
    """What a worker needs, in a form that is cheap to send."""

    metadata: tuple[Path, ...]
    acts_json: str
    run: str
    """Differs from run to run, so that a worker never reuses metadata that has since changed."""


@dataclass(frozen=True)
class Judgment:
    path: str
    case: Case
    text: str
    terms: Terms
    mentions: Mentions
    digest: int
    has_metadata: bool


@dataclass(frozen=True)
class Batch:
    judgments: list[Judgment]
    skipped: list[Skipped]
    terms: list[str]
    """The judgments' tokens are places in this list."""
    sketches: list[np.ndarray]
    """One for each judgment."""
    size: int


@lru_cache(maxsize=1)
def _tools(context: Context) -> tuple[CitationReader, Metadata]:
    reader = CitationReader(own_acts=acts_from_json(context.acts_json))
    return reader, Metadata(context.metadata, reader.jurisdiction)


def latest_day(case: Case, text: str) -> int:
    """The day by which a case was decided: its date, or else the end of the last year that it names."""
    if case.date:
        return day_number(case.date)
    years = [int(year) for year in re.findall(r"\b(?:19|20)\d\d\b", text)]
    this_year = datetime.date.today().year
    # A text that names only its Acts' years shows nothing of its own.
    years = [year for year in years if year <= this_year] if len(years) > 3 else []
    return max(years) * 10000 + 1231 if years else 0


def _prepare_batch(items: list[Item], context: Context) -> Batch:
    reader, metadata = _tools(context)
    numbers: dict[str, int] = defaultdict(count().__next__)
    judgments, skipped = [], []
    for document in chain.from_iterable(read_documents(i) if isinstance(i, Source) else [i] for i in items):
        if isinstance(document, Skipped):
            skipped.append(document)
            continue
        text, cleaned = document.text, reader.clean(document.text)
        header = read_header(document.id, text, reader.jurisdiction)
        case = described(header.case, document.fields, reader.jurisdiction)
        if fields := metadata.match(case):
            case = described(case, fields, reader.jurisdiction)
        mentions = reader.read(text, latest_day(case, text))
        mentions.cases = [mention for mention in mentions.cases if mention.start >= header.end]
        analysed = Terms.of(text, cleaned, lambda words: np.fromiter(map(numbers.__getitem__, words), np.int32))
        # Records of one table can share a standard order's wording and still be different cases.
        identity = " ".join([document.fields.get("title", ""), document.fields.get("date", ""), *text.split()])
        digest = int(hashes([identity])[0])
        judgments.append(Judgment(document.path, case, text, analysed, mentions, digest, bool(fields)))
    codes = hashes(numbers)
    sketches = [sketch(codes[judgment.terms.tokens]) for judgment in judgments]
    return Batch(judgments, skipped, list(numbers), sketches, sum(map(_size, items)))


def _size(item: Item) -> int:
    return len(item.data) if isinstance(item, Source) else len(item.text) if isinstance(item, Document) else 0


def _batches(sources: Iterable[Source | Skipped]) -> Iterator[list[Item]]:
    batch: list[Item] = []
    size = 0
    for source in sources:
        is_table = PurePosixPath(source.path).suffix.lower() in TABLE_SUFFIXES
        for item in read_documents(source) if is_table and isinstance(source, Source) else [source]:
            batch.append(item)
            size += _size(item)
            if size > _BATCH_BYTES:
                yield batch
                batch, size = [], 0
    yield batch


def prepare(files: Sequence[Path], context: Context) -> Iterator[Batch]:
    _tools(context)
    batches = _batches(read_sources(files))
    first = list(islice(batches, 4))
    if len(first) < 4:
        yield from (_prepare_batch(batch, context) for batch in first)
        return
    from joblib import Parallel, delayed

    work = (delayed(_prepare_batch)(batch, context) for batch in chain(first, batches))
    yield from Parallel(n_jobs=-1, return_as="generator", batch_size=1, max_nbytes=None)(work)
