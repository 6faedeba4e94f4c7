"""Detecting a question, or a client's account, in which nothing is query syntax."""

import re

_MIN_WORDS = 4
_QUOTED = re.compile(r'["“]([^"“”]*)["”]')
_AUXILIARY = "(?: can | could | should | must | do | does | did | is | are | am | was )"
_ASKS = re.compile(
    rf"""
      \? \s* $
    | (?: ^ | (?: ; | (?<! \b [a-z] ) \. ) \s+ ) \W*            # a sentence begins, which it does not after "Cr.P.C."
      (?: {_AUXILIARY} | what | how | why | who | which
        | (?: when | where ) \ (?: {_AUXILIARY} | may | will | shall | has | have | to ) )   # not "when a tenant dies"
      \ (?! (?-i: AND | OR | NOT | NEAR ) \b | / )
    | (?: ^ | \s ) (?-i: [Mm]y | [Ww]e | [Oo]ur | me ) \b
    | (?-i: (?: ^ | \b [a-z]+ ,? \ | [;.] \ ) I \ (?! (?: of | to | and | or | in | under ) \b ) [a-z] )  # not "Part I"
    """,
    re.I | re.X,
)


def is_a_question(query: str) -> bool:
    """Return whether a query asks something or is in the first person, apart from its words in quotation marks."""
    unquoted = _QUOTED.sub("_", query)
    return len(unquoted.split()) >= _MIN_WORDS and bool(_ASKS.search(unquoted))


def quoted_phrases(query: str) -> list[str]:
    """Return the texts that stand in quotation marks in a query."""
    return _QUOTED.findall(query)
