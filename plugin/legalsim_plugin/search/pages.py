"""From a ranking to the page that was asked for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.options import Options
from legalsim_plugin.results import ProbablyCited
from legalsim_plugin.search.probably_cited import NamedInText


@dataclass
class Page:
    ranked: list[tuple[int, float]] = field(default_factory=list)
    """Rows and scores."""
    probably_cited: list[ProbablyCited] = field(default_factory=list)
    """What would have stood on this page."""
    left_out: int = 0
    """How many copies and probably cited cases were passed over, here and on earlier pages."""


def page_of(
    snapshot: Snapshot, ranked: Iterable[tuple[int, float]], options: Options, named: Sequence[NamedInText] = ()
) -> Page:
    """Copies of one judgment are one result, and a case that the texts seem to name is none."""
    page, shown, count = Page(), set(), 0
    for row, score in ranked:
        if count == options.depth:
            break
        first_copy = int(snapshot.cases.first_copies[row])
        words = None if first_copy in shown else next(filter(None, (text.words_for(row) for text in named)), None)
        if first_copy in shown or words:
            page.left_out += 1
            if words and count >= options.offset:
                case = snapshot.case(row)
                page.probably_cited.append(ProbablyCited(case.id, case.label, case.date, words))
        else:
            count += 1
            if count > options.offset:
                page.ranked.append((row, score))
        shown.add(first_copy)
    if options.explain:
        list(snapshot.store.texts.reading_ahead((row for row, _ in page.ranked), "texts", "terms"))
    return page
