"""The lines that a court's filing system or its printer puts on every page."""

import re

FILING_HEADER = re.compile(
    r"""
    (?= .{0,200} $ )
    (?: (?: USCA\w*\ + )? (?: Appellate\ )? (?: Case | CASE | Appeal ) :? \ + \#? \ ? (?: No\.\ )?
        | USDC\ [\w/]+\ case\  )
    (?P<docket> [\w:-]* \d [\w:-]* ) ,? \ .*? \b (?: Pages? | PAGE | Pg | page | PageID | PAGEID ) \b [ :.\#]* \d .*
    | \d\d-\d{4,5}(?:-\w+)? \ + Doc\ \d+ \ + Filed\ .* \ Pg\ \d+\ of\ \d+
    """,
    re.X,
)
"""The line that the federal courts' electronic filing system stamps, with the docket number, the date and the page."""
STAMP = re.compile(
    rf"""{FILING_HEADER.pattern}
    | Page\ Proof\ Pending\ Publication | .{{0,80}} \b PAGES\ PGT: .{{0,20}}
    | (?: Main\ Document \ + )? (?: Page\ ?ID | PAGEID ) \ ? [\#:.]+ \ ? \d+
    | (?:Main\ )? Document \ + Page\ \d+\ of\ \d+
    """,
    re.X,
)
