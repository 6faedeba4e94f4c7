"""The judgments that one check reads, each prepared once."""

from functools import cache

from legalsim.parts.judgment import Parts
from legalsim.quotations.matching import Original
from legalsim.quotations.pieces import ELLIPSIS
from legalsim_plugin.citator.quoted import Quoted, quotations_from
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.parts import parts_of

UNKNOWN_WORD = "unquoted0"
_GAP = f"\n{' '.join([UNKNOWN_WORD] * 30)}\n"
"""Stands for the words of an outside case that no court quotes. A difference that touches it shows nothing."""


class Judgments:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.text, self.original, self.parts = cache(self._text), cache(self._original), cache(self._parts)
        self.quoted = cache(self._quoted)

    def is_held(self, number: int) -> bool:
        return number < len(self.snapshot.cases)

    def _quoted(self, number: int) -> list[Quoted]:
        return quotations_from(self.snapshot, number)

    def _text(self, number: int) -> str:
        """For an outside case, what courts quote from it."""
        if self.is_held(number):
            return self.snapshot.store.text(number)
        quoted = dict.fromkeys(ELLIPSIS.sub(_GAP, one.words) for one in self.quoted(number))
        return _GAP + "".join(f"{words}{_GAP}" for words in quoted)

    def _original(self, number: int) -> Original:
        return Original(self.snapshot.reader.clean(self.text(number)))

    def _parts(self, row: int) -> Parts:
        return parts_of(self.snapshot, row)
