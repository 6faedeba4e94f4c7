"""The lines that a court's filing system or its printer puts on every page."""

import re

FILING_HEADER = re.compile(
    r"""
    (?= .{0,200} $ )
    (?= .* \d\d / \d\d / \d\d )
    (?= .* \b (?i: pages? | pg | page\ ?id ) [ :.\#]* \d | .* \b Desc \b )
    (?: (?: USCA\w*\ + )? (?: Appellate\ )? (?i: case | appeal ) [ :\#]* (?: No\.\ )? | USDC\ [\w/]+\ case\ )?
    (?P<docket> (?= [\w:-]* \d ) (?! \d\d/ ) [\w:-]{6,} ) ,? \ .*
    """,
    re.X,
)
"""The line that the federal courts' electronic filing system stamps, with the docket number, the date and the page."""
STAMP = re.compile(
    rf"""
      {FILING_HEADER.pattern}
    | (?i: page\ ?id ) \ ? [\#:.]+ \ ? \d+ | (?:Main\ )? Document \ + Page\ \d+\ of\ \d+   # its second line
    | Page\ Proof\ Pending\ Publication
    | .{{0,80}} \b PAGES\ PGT: .{{0,20}}                                                      # the printer's slug
    """,
    re.X,
)
