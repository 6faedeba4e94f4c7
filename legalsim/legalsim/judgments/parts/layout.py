"""Where a judgment's header ends and its numbered paragraphs lie, in a form that a build stores."""

from dataclasses import dataclass

import orjson

from legalsim.text.numbering import number_at, own_paragraphs


@dataclass(frozen=True)
class Layout:
    """The offset at which a judgment's header ends, and the start, end and number of each numbered paragraph."""

    body: int
    paragraphs: list[tuple[int, int, str]]

    @classmethod
    def of(cls, text: str, body: int) -> "Layout":
        """Return the layout of a text whose header ends at `body`."""
        return cls(body, own_paragraphs(text))

    def stored(self) -> str:
        """Return it as JSON, for `restored`."""
        return orjson.dumps([self.body, self.paragraphs]).decode()

    @classmethod
    def restored(cls, stored: str) -> "Layout":
        """Return the layout that `stored` wrote."""
        body, paragraphs = orjson.loads(stored)
        return cls(body, list(map(tuple, paragraphs)))

    def paragraph_at(self, offset: int) -> str | None:
        """Return the number of the paragraph that contains an offset, or None."""
        return number_at(self.paragraphs, offset)
