"""Read the files of CourtListener and of the Caselaw Access Project: files go in, and whole decisions come out.

One decision may lie in several records. Start at `dispatch.with_decisions`, which stores each record in
`records.RecordStore` until all have been seen. `court_listener` and `caselaw_access` then assemble each
`decision.Decision`, with the help of `judges` for its panel and `versions` for its superseded opinions.
"""
