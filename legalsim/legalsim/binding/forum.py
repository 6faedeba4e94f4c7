"""The court before which a user appears, and what every jurisdiction needs in order to read its name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz import fuzz, process

from legalsim.errors import InputError

MAX_NAME_LENGTH = 200  # characters
_MAX_SUGGESTIONS = 3
_MIN_LIKENESS = 55  # out of 100, for a name to be suggested


@dataclass(frozen=True)
class Forum:
    """A user's court, with whatever else they have said that decides what binds it."""

    name: str
    """How it is shown. `PrecedentRules.read_forum` reads this name as the same forum."""
    court: str
    """The code of the court, or "" for a State's trial courts in general."""
    territory: str = ""
    """In India, the code of the High Court in whose territory it sits. In the United States, its State."""
    bench_size: int = 0
    """The number of judges who will hear the matter, or 0 if that is not known."""
    law: str = ""
    """The law that governs the question, where that matters: "federal", "patent" or a State. "" if it is not known."""
    side: str = ""
    """"civil" or "criminal", where a State has a highest court for each. "" if it is not known."""


def plain_name(name: str) -> str:
    """Return a name as words in lower case, with one space between them and no punctuation."""
    return " ".join(re.findall(r"[a-z0-9]+", name.lower().replace("&", " and ")))


def _likeness(first: str, second: str, **_: object) -> float:
    """Return how alike two names are, out of 100. It is high for a misspelling, and for a part of a name."""
    return (fuzz.token_sort_ratio(first, second) + fuzz.token_set_ratio(first, second)) / 2


def unknown_forum(typed: str, names: Iterable[str], examples: Iterable[str], spelled_out: str = "") -> InputError:
    """Return the error for a name that fits no court. It suggests the nearest of `names`, and shows `examples`.

    `spelled_out` is the name with its abbreviations written out, if that is nearer to the form of `names`.
    """
    nearest = process.extract(
        spelled_out or typed,
        list(names),
        scorer=_likeness,
        processor=plain_name,
        limit=_MAX_SUGGESTIONS,
        score_cutoff=_MIN_LIKENESS,
    )
    suggestion = f" Did you mean {' or '.join(repr(name) for name, *_ in nearest)}?" if nearest else ""
    return InputError(
        f"'{typed}' is not the name of one court that legalsim knows.{suggestion} "
        f"Name a court as in these examples: {'; '.join(examples)}."
    )
