"""Detect that a command's files are those of another jurisdiction than the collection's."""

from collections import Counter

from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.registry import ORIGINS, detect_jurisdiction
from legalsim_indexer.readers.documents import Document

# The sample is the first so many judgments, and then one in so many.
_ALL_AT_FIRST = 200
_THEN_ONE_IN = 50
_NOTED_SHARE = 0.25
_REFUSED_SHARE = 0.5
_MIN_REFUSED = 5  # judgments. A user may add a few foreign authorities on purpose.


class JurisdictionCheck:
    """Counts, in a sample of a run's judgments, those that are plainly from each jurisdiction."""

    def __init__(self, jurisdiction: Jurisdiction) -> None:
        self._own, self._seen = jurisdiction.name, 0
        self._counts: Counter[str | None] = Counter()
        self._examples: dict[str | None, str] = {}

    def see(self, document: Document) -> None:
        """Count a judgment's jurisdiction, if the judgment falls in the sample."""
        self._seen += 1
        if self._seen <= _ALL_AT_FIRST or not self._seen % _THEN_ONE_IN:
            name = detect_jurisdiction(document.text)
            self._counts[name] += 1
            self._examples.setdefault(name, document.path)

    def notes(self) -> list[str]:
        """Return a note for each other jurisdiction that many of the judgments are from.

        Raise `InputError` if most are from one, since the collection would then be built by the wrong rules.
        """
        notes, total = [], self._counts.total()
        for name, count in self._counts.items():
            if not name or name == self._own or count < _NOTED_SHARE * total:
                continue
            message = (
                f"{count:,} of the {total:,} judgments that were looked at, such as {self._examples[name]}, are "
                f"plainly {ORIGINS[name].adjective}. The rules of '{self._own}' do not fit their citations and dates. "
                f"Index them in a collection of their own, with --jurisdiction {name}."
            )
            if count >= _MIN_REFUSED and count > _REFUSED_SHARE * total:
                raise InputError(message)
            notes.append(message)
        return notes
