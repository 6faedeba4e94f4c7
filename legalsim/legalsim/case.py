"""What is known about a judgment, apart from its text."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """A field that the source does not state is None or empty; it is never guessed."""

    id: str
    title: str | None = None
    court: str | None = None
    date: str | None = None
    """ISO 8601, as in 1978-01-25."""
    judges: tuple[str, ...] = ()
    citations: tuple[str, ...] = ()
    """Its own citations, from its header or from metadata."""
    fictional: bool = False

    @property
    def label(self) -> str:
        return self.title or self.id
