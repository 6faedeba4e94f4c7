"""The cases that a collection cites and does not hold."""

from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.linking.disambiguation import AMBIGUOUS, OUTSIDE
from legalsim.linking.outside import outside_keys
from legalsim.linking.resolver import Resolver
from legalsim.linking.titles import name_keys
from legalsim_plugin.collection.tables import CitationTable


class OutsideCases:
    """Numbers the cases that are cited and not held, and files their mentions for a case that is added later."""

    def __init__(self, table: CitationTable, resolver: Resolver) -> None:
        self._table, self._resolver = table, resolver
        self._numbers: dict[str, int] = {}
        self._labels: list[str] = []
        self._unresolved: list[tuple[str, int]] = []

    def file(self, mention: CaseMention, target: int, mention_number: int) -> int:
        """The target to store for a mention that resolved to AMBIGUOUS or OUTSIDE."""
        filed = [*mention.citations, *sorted(name_keys(self._resolver.name(mention)))]
        self._unresolved += [(key, mention_number) for key in filed]
        if target == AMBIGUOUS:
            return target
        keys, stored = outside_keys(mention, self._resolver), len(self._table.outside_labels)
        old_numbers = self._table.outside_keys.first(keys).tolist() if stored else [-1] * len(keys)
        numbers = [self._numbers.get(key, old) for key, old in zip(keys, old_numbers, strict=True)]
        number = next((known for known in numbers if known >= 0), stored + len(self._labels))
        if number == stored + len(self._labels):
            self._labels.append(mention.label)
        elif number >= stored and mention.second and " v " not in self._labels[number - stored]:
            self._labels[number - stored] = mention.label
        self._numbers |= {key: number for key, known in zip(keys, numbers, strict=True) if known < 0}
        return OUTSIDE - number

    def keys(self) -> Postings:
        return self._table.outside_keys.extended(self._numbers.items())

    def labels(self) -> Strings:
        return self._table.outside_labels.extended(self._labels)

    def unresolved(self) -> Postings:
        return self._table.unresolved.extended(self._unresolved)
