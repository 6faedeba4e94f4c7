"""Cutting a judgment into the sentences that get a role.

`text.passages.sentence_spans` finds the plain ends of sentences. A role can also change where no full stop shows it: at
a line of the header, a heading, an item of a list, or a quotation that a colon introduces. Those places are added here.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from legalsim.text.passages import sentence_spans

MAX_SENTENCE_LENGTH = 2000  # characters. A longer stretch is a table, or has lost its punctuation.
_MAX_HEADING_LENGTH = 45  # characters. The lines of a hard-wrapped paragraph are longer.
_MAX_MARKER_LENGTH = 12  # characters
_MARKER = r"(?: \d{1,4} (?:\.\d{1,2}){0,3} \\?\. | \(? (?: \d{1,3} | [A-Za-z] | [ivx]{1,5} ) \) | [IVX]{1,4}\. )"
_OPENING_WORD = r"""(?: The | It | In | We | This | That | These | There | Th(?:us|erefore|ereafter|ey) | He | She | But
                      | If | On | As | However | According(?:ly)? | Learned | When | Since | After | Hence )"""
_FURTHER_END = re.compile(
    rf"""
      # A stop after a number or an abbreviation: "PW 4. The", "Cr.P.C. It".
      \. (?<! \b[vV]\. ) (?<! \b[vV][sS]\. ) (?<! i\.e\. ) (?<! viz\. ) ["”'’)]{{0,2}} \s+ (?= {_OPENING_WORD} ,? \s )
      # A paragraph that has lost the line break before it.
    | \. (?<= [a-z]{{3}}\. ) ["”]? (?= \d{{1,3}}\. \s+ [A-Z] | [A-Z][a-z]+ ,? \ [a-zA-Z] )
      # A quotation that a colon introduces.
    | : \ ? -{{0,2}} \s* (?= ["“] [^"”]{{60}} )
    """,
    re.X,
)
_LINE_BREAK = re.compile(
    rf"""\n [ \t]* (?= (?P<marker> ["“]? {_MARKER} \s ) | ["“'‘(\[]? [A-Z] | ["“]
                    | \d\d? \ [A-Z][a-z]+ \ \d{{4}} \n )""",
    re.X,
)
_CLOSED_LINE = re.compile(r"""(?: [:;?] \ ?-* | [\w)\]]{2} \ ?\. | \.["”'’)\]]+ | ["”] | ;\ (?:and|or) ) $""", re.X)
_ABBREVIATIONS = frozenset(
    """
    vs Vs Rs No Nos Mr Mrs Ms Dr Prof Messrs Capt Col Addl Asst Asstt Dist Distt Dy Sr Spl Commr Secy Dept Corp Corpn
    Exh Ext Exts Exbt Vol Edn Misc Rev Stat Cong Sess Const Ann Cir Fed Ins Mfg Nat Tel Elec App Div Pac Atl Harv
    Ala Ariz Ark Colo Conn Fla Ill Ind Kan Mass Mich Minn Miss Neb Okla Tenn Tex Wash Wis
    """.split()
)
_BEGINS_A_SENTENCE = re.compile(rf"{_OPENING_WORD} ,? \s", re.X)
_ONLY_A_MARKER = re.compile(rf"""["“]? {_MARKER} | [\W_]+""", re.X)


def split_sentences(text: str, body: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """Return the offsets at which the sentences of a text start, and those at which they end.

    Every character but white space is in one sentence. A paragraph's number goes with its first sentence. No sentence
    runs across `body`, the offset at which the header ends.
    """
    cuts = {0, min(body, len(text)), len(text), *_line_cuts(text)}
    cuts.update(end for _, end in sentence_spans(text))
    cuts.update(match.end() for match in _FURTHER_END.finditer(text))
    spans: list[tuple[int, int]] = []
    previous = ""
    for low, high in pairwise(sorted(cuts)):
        piece = text[low:high]
        words = piece.strip()
        if not words:
            continue
        start = low + piece.index(words[0])
        end = start + len(words)
        if _continues(previous, words) and not spans[-1][0] < body <= start:
            start = spans.pop()[0]
        if end - start <= MAX_SENTENCE_LENGTH:
            spans.append((start, end))
        else:
            spans += _cut_at_spaces(text, start, end)
        previous = words
    offsets = np.array(spans, np.int64).reshape(-1, 2)
    return offsets[:, 0].copy(), offsets[:, 1].copy()


def _continues(previous: str, words: str) -> bool:
    """Return whether a piece of text follows a mere paragraph number, or an abbreviation such as "Addl."."""
    if len(previous) <= _MAX_MARKER_LENGTH and _ONLY_A_MARKER.fullmatch(previous):
        return True
    last_word = previous[previous.rfind(" ") + 1 : -1]
    return last_word in _ABBREVIATIONS and not _BEGINS_A_SENTENCE.match(words)


def _line_cuts(text: str) -> Iterator[int]:
    """Yield the start of each line that begins a sentence, as opposed to continuing a hard-wrapped one."""
    for match in _LINE_BREAK.finditer(text):
        before = text[max(0, match.start() - _MAX_HEADING_LENGTH - 1) : match.start()]
        _, line_break, line = before.rpartition("\n")
        line = line.rstrip()
        is_short = bool(line_break) or match.start() <= _MAX_HEADING_LENGTH
        is_heading = is_short and not line.endswith((",", " the", " of", " and", " v.", " in", " to", " by"))
        if is_heading or _CLOSED_LINE.search(line[-6:]) or (match["marker"] and line.endswith((".", "-"))):
            yield match.end()


def _cut_at_spaces(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield the pieces of a span that is longer than a sentence may be."""
    while start < end:
        words = text[start : min(end, start + MAX_SENTENCE_LENGTH)]
        if start + len(words) < end:
            words = words[: words.rfind(" ") + 1] or words
        if stripped := words.strip():
            first = start + words.index(stripped[0])
            yield first, first + len(stripped)
        start += len(words)
