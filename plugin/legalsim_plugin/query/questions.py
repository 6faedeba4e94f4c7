"""Telling a question, or a client's account, from a query that uses the query language."""

import re

_FEWEST_WORDS = 4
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
    """Words in quotation marks are a phrase that is looked for, and ask nothing."""
    unquoted = _QUOTED.sub("_", query)
    return len(unquoted.split()) >= _FEWEST_WORDS and bool(_ASKS.search(unquoted))


def quoted_in(query: str) -> list[str]:
    return _QUOTED.findall(query)
