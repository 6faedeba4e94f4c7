"""Comparing each part of a parsed citation with a case, with or without its text, and the verdict that follows.

Start at `comparer.PartComparer`. It returns a `report.CitationPart` for each part, which agrees, differs or cannot be
checked, and `verdict.judge_citation` turns those into the one result of the citation check.

| module | compares |
| --- | --- |
| `names` | the parties |
| `reports` | the reporter, volume and page, with what `volumes` knows of the pages and dates around them |
| `details` | the court, year, date and bench |
| `dockets` | the docket or appeal number |
| `opinions` | parentheticals such as "(Holmes, J., dissenting)" |
| `history` | "aff'd", "overruled by" and "quoting", which need the draft's other authorities |

`sources` counts who gives each value for a case.
"""
