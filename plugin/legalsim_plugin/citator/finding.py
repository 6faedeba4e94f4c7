"""One thing that a judgment is found to say of a case."""

from dataclasses import dataclass, replace
from typing import Any

from legalsim_plugin.citator.doubts import Doubt


@dataclass(frozen=True)
class Finding:
    kind: str
    source: int
    """The row of the judgment whose sentence it is."""
    start: int
    end: int
    agent: int | None
    """The number of the authority that treats it, if that is known."""
    agent_place: int | None
    """That case's place among the source's mentions, if the source only reports what it did."""
    weight: int
    doubt: Doubt | None = None
    particulars: tuple[object, ...] = ()
    """What fills the blanks in the doubt's sentence."""
    note: str = ""

    @property
    def doubt_in_words(self) -> str:
        return self.doubt.value.format(*self.particulars) if self.doubt else ""

    def stored(self) -> dict[str, Any]:
        return vars(self) | {"doubt": self.doubt and self.doubt.name}

    @classmethod
    def restored(cls, stored: dict[str, Any]) -> "Finding":
        doubt = Doubt[stored["doubt"]] if stored["doubt"] else None
        return replace(cls(**stored), doubt=doubt, particulars=tuple(stored["particulars"]))
