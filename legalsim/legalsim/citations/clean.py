"""Blanking what is not the judgment's own words, with every offset kept."""

import re

from legalsim.jurisdiction import Jurisdiction

_MARKUP = re.compile(r"</?(?:em|i|b|u|a|span|strong|mark|sup|br|p|font|cite)\b[^<>]{0,200}>|&nbsp;")
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200b\u202f]")
_ODD_HYPHEN = re.compile("[\u00ad\u2010\u2011]")


def clean(text: str, jurisdiction: Jurisdiction) -> str:
    if "<" in text or "&nbsp;" in text:
        text = _MARKUP.sub(lambda match: " " * len(match[0]), text)
    if not text.isascii():
        text = _ODD_HYPHEN.sub("-", _ODD_SPACE.sub(" ", text))
    pieces, position = [], 0
    for match in jurisdiction.publisher_id.finditer(text):
        start = match.start()
        if start - 5 >= position and text[start - 5 : start - 1].isdigit():
            start -= 5
        pieces += [text[position:start], " " * (match.end() - start)]
        position = match.end()
    return "".join(pieces) + text[position:]
