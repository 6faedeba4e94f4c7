"""Noticing that a run's files are those of another jurisdiction than the collection's."""

from collections import Counter

from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions import ORIGINS, detect_jurisdiction
from legalsim_indexer.readers.documents import Document

_ALL_AT_FIRST, _THEN_ONE_IN = 200, 50  # judgments
_LEAST_SHARE = 0.25


class ForeignLaw:
    def __init__(self, law: Jurisdiction) -> None:
        self._own, self._seen = law.name, 0
        self._counts: Counter[str | None] = Counter()
        self._examples: dict[str | None, str] = {}

    def see(self, document: Document) -> None:
        self._seen += 1
        if self._seen <= _ALL_AT_FIRST or not self._seen % _THEN_ONE_IN:
            name = detect_jurisdiction(document.text)
            self._counts[name] += 1
            self._examples.setdefault(name, document.path)

    def notes(self) -> list[str]:
        return [
            f"{count:,} of the {self._counts.total():,} judgments that were looked at, such as {self._examples[name]}, "
            f"are plainly {ORIGINS[name].adjective}. This collection reads them by "
            f"the rules of '{self._own}', so their citations and dates may be wrong. "
            f"Index them in a collection of their own, with --jurisdiction {name}."
            for name, count in self._counts.items()
            if name and name != self._own and count >= _LEAST_SHARE * self._counts.total()
        ]
