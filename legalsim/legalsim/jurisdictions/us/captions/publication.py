"""Find whether a court designated its opinion for publication."""

import re

from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.words import squeezed

_UNPUBLISHED_LABEL = re.compile(
    r"""
      unpublished | unreported | nonprecedential | notprecedential | donotpublish | ^summaryorder$ | nonpublished
    | not (?:recommended|designated|certified|intended|approved)? for (?:fulltext|official)? publication
        (?!without)
    | nottobe (?:published|reported) | opinionnotreported | ^notpublished
    """,
    re.X,
)
_PUBLISHED_LABEL = re.compile(
    r"""
    (?: (?: recommended | certified | approved | designated )? for (?:fulltext|partial)? publication
      | (?:tobe)? publish (?:ed)? (?:opinion|order)? | precedential (?:opinion)? | reported ) $
    """,
    re.X,
)
_UNPUBLISHED_SENTENCE = re.compile(
    r"""
      this\ (?:\w+\ )? (?: opinion | disposition | decision | order (?:\ and\ judgment)? | memorandum ) \ (?:
          (?: should | will | shall ) \ not\ be\ (?: published | regarded\ as\ precedent )
        | is\ (?: not\ (?: binding\ precedent | precedent(?:ial)? |
            (?:designated|appropriate|selected)\ for\ publication
                         | an\ opinion\ of\ the\ full\ court )
                | non-?precedential | unpublished )
        | (?:has|was)\ not\ (?:been\ )? (?:certified|selected)\ for\ publication | has\ no\ precedential\ value
        | was\ filed\ under\ supreme\ court\ rule\ 23 )
    | opinion\ shall\ not\ be\ treated\ as\ precedent
    | not\ create\ legal\ precedent | is\ not\ designated\ for\ permanent\ publication
    | unpublished\ opinions\ are\ not\ binding | summary\ order\ do\ not\ have\ precedential
    """,
    re.X | re.I,
)
_CLOSING_LABEL = re.compile(r"(?im)^[ (]*(?P<not>do not )?publish\b(?=[ .)–—-]*(?:$|tex\b))")
_OPENING_LENGTH = 5000  # characters below the caption, where its footnote stands
_MAX_LABEL_LENGTH = 70  # characters
_CLOSING_LENGTH = 600  # characters


def _may_be_a_label(cell: Cell) -> bool:
    return len(cell.text) < _MAX_LABEL_LENGTH and (
        cell.kind in (Kind.LABEL, Kind.NOTICE) or cell.is_beside or cell.text.startswith("NOT ")
    )


def publication_status(cells: list[Cell], body: str) -> bool | None:
    """Return True for a published opinion, False for an unpublished one, and None if it does not say which it is."""
    labels = [squeezed(cell.text) for cell in cells if _may_be_a_label(cell)]
    labels = [label for label in labels if not label.startswith("if")]
    is_published = any(map(_PUBLISHED_LABEL.match, labels))
    if is_published != any(map(_UNPUBLISHED_LABEL.search, labels)):
        return is_published
    notices = [cell.text for cell in cells if cell.kind in (Kind.NOTICE, Kind.PROSE)]
    if _UNPUBLISHED_SENTENCE.search(" ".join(" ".join([*notices, body[:_OPENING_LENGTH]]).split())):
        return False
    closing = _CLOSING_LABEL.search(body[-_CLOSING_LENGTH:])
    return not closing["not"] if closing else None
