"""How a quotation differs from its source, in words for the writer."""

import re

from legalsim.quotations.matching import Collated
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import shortened
from legalsim_plugin.check.report import MISQUOTED, Problem
from legalsim_plugin.check.texts import UNKNOWN_WORD

_MOST_DIFFERENCES = 3
_LONGEST_PASSAGE, _LONGEST_PHRASE = 700, 160  # characters


def _differences(collated: Collated, it_has: str) -> list[str]:
    told = []
    for difference in collated.differences[:_MOST_DIFFERENCES]:
        quoted, original = (shortened(words, _LONGEST_PHRASE) for words in (difference.quoted, difference.original))
        if difference.is_out_of_order:
            told.append(f"The draft puts “{quoted}” after “{original}”, and the judgment has it before.")
        elif original:
            told.append(f"The draft has “{quoted}” where {it_has} “{original}”.")
        else:
            told.append(f"The judgment does not hold “{quoted}”.")
    if len(collated.differences) > _MOST_DIFFERENCES:
        told.append(f"There are {len(collated.differences)} differences in all.")
    return told


def misquotation(text: str, collated: Collated) -> Problem:
    told = _differences(collated, "the judgment has")
    if not collated.end:
        return Problem(MISQUOTED, " ".join([*told, "No passage comes near it."]))
    passage = shortened(text[collated.start : collated.end], _LONGEST_PASSAGE)
    paragraph = paragraph_at(text, collated.start)
    where = f"Paragraph {paragraph}" if paragraph else "The nearest passage"
    return Problem(MISQUOTED, " ".join([*told, f"{where} reads: “{passage}”"]), passage, paragraph, collated.start)


def misquotation_of_outside(quoted: str, collated: Collated) -> Problem:
    nearest = re.sub(rf"(?:\s*{UNKNOWN_WORD})+", " …", quoted[collated.start : collated.end])
    passage, told = shortened(nearest, _LONGEST_PASSAGE), _differences(collated, "courts quote")
    source = f"Its own text is not held. A court quotes it as: “{passage}”"
    return Problem(MISQUOTED, " ".join([*told, source]), passage)
