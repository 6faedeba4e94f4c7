"""A decision that is made of bare facts, for testing the rules of precedent."""

from dataclasses import dataclass


@dataclass
class Decided:
    court: str
    day: int = 20100601
    bench: tuple | None = None
    is_published: bool | None = True
    citations: tuple = ()
    last_day: int = 0

    @property
    def days(self):
        return self.day, self.last_day or self.day
