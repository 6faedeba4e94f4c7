"""Where a judgment's header ends and its numbered paragraphs lie, in a form that a build stores."""

from dataclasses import dataclass

import orjson

from legalsim.text.numbering import number_at, own_paragraphs


@dataclass(frozen=True)
class Layout:
    body: int
    paragraphs: list[tuple[int, int, str]]

    @classmethod
    def of(cls, text: str, body: int) -> "Layout":
        return cls(body, own_paragraphs(text))

    def stored(self) -> str:
        return orjson.dumps([self.body, self.paragraphs]).decode()

    @classmethod
    def restored(cls, stored: str) -> "Layout":
        body, paragraphs = orjson.loads(stored)
        return cls(body, list(map(tuple, paragraphs)))

    def paragraph_at(self, offset: int) -> str | None:
        return number_at(self.paragraphs, offset)
