"""The data that is read from a citation of a statute."""

from dataclasses import dataclass, field

from legalsim.statutes.model import provision_key


@dataclass
class StatuteMention:
    """An Act, or some of its provisions, as a text cites them."""

    start: int
    end: int
    act: str | None
    """None where the text does not show which Act is meant."""
    provisions: list[str] = field(default_factory=list)

    def keys(self) -> list[str]:
        """Return the keys of its provisions, or that of the whole Act. There are none if the Act is not known."""
        if not self.act:
            return []
        return [provision_key(self.act, number) for number in self.provisions] or [self.act]
