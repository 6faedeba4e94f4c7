"""What shows a text to be American, and the name by which a collection says so."""

import re

NAME = "us"
SIGNS = re.compile(
    r"""
      \d \ (?: U\.\ ?S\. | S\.\ ?Ct\. | F\.\ ?(?:[23]d|4th|Supp\.) | (?:[NS]\.\ ?[EW]|So|[AP])\.\ ?[23]d ) \ \d
    | U\.\ ?S\.\ ?C\.
    | (?i: Court\ of\ (?:the\ )?United\ States | United\ States\ (?:District\ Court|Court\ of\ Appeals) )
    | delivered\ the\ opinion\ of\ the\ [Cc]ourt
    """,
    re.X,
)
