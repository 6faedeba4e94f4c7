"""The citator: how later judgments treat a case, and what they cite it for.

The statements that a build stored from single sentences go in. Warnings, cautions, a case's standing and its history
come out. Start with `citator`, whose `Citator` is the public API. A statement passes through these modules in turn:
`stored_statements`, `statement_checks` (which makes it a `Finding`), `weighing`, `warnings` and `descriptions`.
`weighing` applies the trained model of `claims` and `evidence`, and the law of `bench_law`.
`citing_cases` lists and counts the citing judgments, and `standing` decides the state that every interface shows.
`later_use` finds what a case is cited for, from the texts of the citing judgments.
"""
