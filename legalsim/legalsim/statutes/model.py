"""An Act with its hierarchy, and the keys that name its provisions."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

DIVISION_KINDS = ("part", "chapter", "topic")
_IS_CITED_BY_ITS_INITIALS = re.compile(r"(?:\d+ )?(?:[A-Z][a-z]{0,4}\. ?){3,}")  # 42 U.S.C.; Fed. R. Evid.


@lru_cache(maxsize=1 << 13)
def section_order(number: str) -> tuple[int, str] | None:
    """Where 498A stands among sections; None for an Order, a Rule or a Schedule."""
    match = re.fullmatch(r"(\d{1,4})([A-Z]*)", number)
    return (int(match[1]), match[2]) if match else None


def provision_key(act: str, number: str) -> str:
    return f"{act}#{number}"


def split_key(key: str) -> tuple[str, str]:
    """The Act's title and the provision's number, which is empty for a whole Act."""
    act, _, number = key.partition("#")
    return act, number


def provision_label(key: str) -> str:
    act, number = split_key(key)
    if not number:
        return act
    if _IS_CITED_BY_ITS_INITIALS.fullmatch(act):
        return f"{act} § {number}" if number[0].isdigit() and not act.startswith("Fed. R.") else f"{act} {number}"
    kind = "" if not number[0].isdigit() else "Article " if act.startswith("Constitution") else "Section "
    return f"{kind}{number}, {act}"


@dataclass(frozen=True)
class Division:
    """A part, chapter or topic, by the range of its sections."""

    kind: str
    heading: str
    first: str
    last: str

    def holds(self, number: str) -> bool:
        order, low, high = section_order(number), section_order(self.first), section_order(self.last)
        return bool(order and low and high and low <= order and (order <= high or order[0] == high[0]))


@dataclass
class Act:
    title: str
    divisions: list[Division] = field(default_factory=list)
    cites: dict[str, list[str]] = field(default_factory=dict)
    """For a section's number, the keys of the provisions and Acts that it cites."""
    sections: dict[str, tuple[str, str]] = field(default_factory=dict)
    """For a section's number, its heading and text. Only an Act that a user loads has them."""

    def place(self, number: str) -> list[Division]:
        """The divisions that hold a section, outermost first."""
        held: dict[str, Division] = {}
        order = section_order(number)
        for division in self.divisions:
            if division.holds(number):
                # Section 376 ends one topic and 376A may open the next: the later start is the closer.
                rival = held.get(division.kind)
                if not rival or (order and (section_order(rival.last) or order) < order):
                    held[division.kind] = division
        return sorted(held.values(), key=self.divisions.index)
