"""Telling a question, or a client's account, from a query that uses the query language."""

import re

_FEWEST_WORDS = 4
_QUOTED = re.compile(r'["“]([^"“”]*)["”]')
_ASKS = re.compile(
    r"""
      \? \s* $
    | (?: ^ | [;.] \s+ ) \W*
      (?: can | could | should | must | do | does | did | is | are | am | was
        | what | when | how | why | who | which | where )
      \ (?! (?-i: AND | OR | NOT | NEAR ) \b | / )
    | (?: ^ | \s ) (?-i: [Mm]y | [Ww]e | [Oo]ur | me ) \b
    | (?-i: (?: ^ | \b [a-z]+ ,? \ | [;.] \ ) I \ (?! (?: of | to | and | or | in | under ) \b ) [a-z] )  # not "Part I"
    """,
    re.I | re.X,
)


def is_a_question(query: str) -> bool:
    """Words in quotation marks are a phrase that is looked for, and ask nothing."""
    unquoted = _QUOTED.sub("_", query)
    return len(unquoted.split()) >= _FEWEST_WORDS and bool(_ASKS.search(unquoted))


def quoted_in(query: str) -> list[str]:
    return _QUOTED.findall(query)
