"""How Indian courts and publishers lay out a judgment's pages."""

import re

from legalsim.styles import PageStyle

_REPORTS_VOLUME = r"\[\d{4}\] .{1,10} S\.C\.R\."
PAGE = PageStyle(
    stamp=re.compile(
        r"""
          Indian[ ]Kanoon[ ]-[ ]\S+[ ]\d+
        | Signature[ ]Not[ ]Verified | Digitally[ ]signed[ ]by.* | Reason:
        | :::[ ](?:Up|Down)loaded[ ]on.* | https?://\S+/judis\S*.{0,20}
        | Date:[ ]\d{4}\.\d\d\.\d\d | \d\d:\d\d:\d\d[ ]IST
        """,
        re.X,
    ),
    report_head=re.compile(rf"(?P<page>\d+) SUPREME COURT REPORTS (?P<volume>{_REPORTS_VOLUME})"),
    report_foot=re.compile(rf"{_REPORTS_VOLUME} \d+"),
    report_author=re.compile(r"\[[A-Z., ]+ C?JI?\.?\]"),
    report_bench=re.compile(r"\b(?:JJ?|C\. ?J)\.? ?[\])]"),
    report_ending=re.compile(
        r"""
        (?: (?: [A-Z]\.? ){1,4} \ + )?                                  # the reporter's initials
        (?: (?: Appeals? | Petitions? | Applications? | References? | Matters? ) \ (?: partly\ | is\ | are\ )?
            (?: allowed | dismissed | disposed\ of | answered ) (?: \ in\ part )? \.?
          | Agents?\ for\ .{5,80} )
        (?: \ [A-H] )?                                                  # a letter in the margin
        """,
        re.X,
    ),
    opens_a_part=re.compile(r"J ?U ?D ?G ?E? ?M ?E ?N ?T|O ?R ?D ?E ?R|IN THE SUPREME COURT OF INDIA"),
    unfinished=("S.C.R.",),
    reporter=re.compile("AIR|SCC"),
)
