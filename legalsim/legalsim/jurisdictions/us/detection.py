"""The phrases by which a judgment is detected to be American, and the jurisdiction's name in a manifest."""

import re

NAME = "us"
DISTINCTIVE_PHRASES = re.compile(
    r"""
      \d \ (?: U\.\ ?S\. | S\.\ ?Ct\. | F\.\ ?(?:[23]d|4th|Supp\.) | (?:[NS]\.\ ?[EW]|So|[AP])\.\ ?[23]d ) \ \d
    | U\.\ ?S\.\ ?C\.
    | (?i: Court\ of\ (?:the\ )?United\ States | United\ States\ (?:District\ Court|Court\ of\ Appeals) )
    | delivered\ the\ opinion\ of\ the\ [Cc]ourt
    """,
    re.X,
)
