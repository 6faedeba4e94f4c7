"""Read format 1, supplying what it does not store because the code that built it knew."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from legalsim.analysis import Analyser, FirstAnalyser
from legalsim.citator.kinds import FIRM, OWN_COURT, Statement
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.passages import sentence_around
from legalsim.text.stemming import DISPUTED_PREFIX, snowball_3_0, snowball_3_1
from legalsim_plugin.collection.current_format import Format, Revision
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.store import StoreFiles, StoreLayout
from legalsim_plugin.collection.tables import TREATMENTS, TreatmentTable

LAW = replace(
    INDIA,
    reporters=tuple(
        replace(reporter, form=reporter.form_without_volume or reporter.form.replace("{supplement}", ""))
        for reporter in INDIA.reporters
    ),
    act_style=replace(INDIA.act_style, keeps_articles_apart=False),
)
"""Its keys leave out some volumes and supplements, and do not tell an Act's articles from its sections."""

_DISPUTED_WORD = re.compile(rf"\b{DISPUTED_PREFIX}[a-z]+")


class Format1(Format):
    """The first released format, which has one SQLite file, is always Indian, and lacks most later tables."""

    layout = StoreLayout(
        built=StoreFiles("cases.sqlite", "cases.sqlite"),
        added=StoreFiles("added.sqlite", "added.sqlite"),
        has_checksums=False,
    )
    lacks_tables = frozenset(
        ("removed", "words", "naming", "citator", "outside", "listed", "appeals", "benches", "layouts")
    )
    has_outcome_tags = False
    has_phrases = has_bench_tags = has_citing_passages = has_outside_cases = records_corrections = False

    def jurisdiction(self, manifest: Manifest) -> Jurisdiction:
        """Return India, with citation keys as format 1 wrote them."""
        return LAW

    def treatments(self, revision: Revision) -> TreatmentTable:
        """Return a statement for each marked mention, from its sentence, as if by the judgment that holds it."""
        store, citations, statements = revision.store, revision.citations, []
        for number in np.flatnonzero((citations.treatments > 0) & (citations.targets.values >= 0)).tolist():
            row = int(citations.targets.rows_at(number))
            first = int(citations.targets.offsets[row])
            mention, kind = store.case_mention(row, number - first), TREATMENTS[citations.treatments[number]]
            span = sentence_around(store.text(row), mention.start, mention.end)
            statements.append((first, Statement(number - first, kind, OWN_COURT, FIRM, *span)))
        return TreatmentTable.empty().extended(statements)

    def analyser(self, revision: Revision) -> Analyser:
        """Return an analyser with the stemmer that the collection was built with.

        It was built with either of two stemmers. Its texts and terms show which, the first time that it matters.
        """
        stemmer = cache(partial(_its_stemmer, revision))

        def stem(word: str) -> str:
            return stemmer()(word) if word.startswith(DISPUTED_PREFIX) else snowball_3_1(word)

        return FirstAnalyser(stem)


def _its_stemmer(revision: Revision) -> Callable[[str], str]:
    """Return the stemmer that the stored terms show, from the first word on which the two stemmers differ."""
    # `Store.text` may need the stemmer to check a text, so the texts are read here without that check.
    store, terms = revision.store, revision.vocabulary.terms
    for row in range(len(revision.cases)):
        for word in sorted(set(_DISPUTED_WORD.findall(store.texts.read("texts", row).lower()))):
            numbers = terms.numbers([snowball_3_0(word), snowball_3_1(word)])
            has_older, has_newer = (number in store.terms(row).tokens for number in numbers)
            if has_older != has_newer:
                return snowball_3_0 if has_older else snowball_3_1
    return snowball_3_1
