"""Plan downloads from the Caselaw Access Project's static site: a reporter and volumes go in, and plans come out.

Start at `data_set.CaselawAccessDataSet`. `catalogue` reads the site's lists of reporters and volumes, and
`cited_cases` finds single cases in the volumes' lists of cases.
"""
