"""Linking all the mentions of cases in a collection, at a build and after an `add` or a `remove`.

A revision whose judgments have been read goes in. Out come its `citations`, `naming` and `outside` tables. The rules
are in `legalsim.citations.linking` and `legalsim.citations.cited_only`; this package applies them in parallel and in
bounded memory. Start reading at `linker.link`, which takes these steps:

1. After a change, find the older judgments whose links it may affect (`changes`).
2. Resolve each reporter citation once, on all of its mentions together (`reported_citations`, whose workers run
   `scoring`).
3. Resolve the remaining mentions, judgment by judgment (`judgments`).
4. After a change, find the cited-only cases whose texts were added, and link their mentions (`changes`).
5. Number the cases that are still cited only, and collect what the judgments say of each (`cited_only`).

`pool` runs the tasks of each step, and `mention_records` sorts mentions on disk so that related ones meet in one task.

A "row" is a judgment's number in the collection, and a "place" is a mention's index among that judgment's mentions.
A "target" is what a mention is linked to: a row, `IGNORED`, `AMBIGUOUS`, or `CITED_ONLY - n` for the cited-only case n.
"""
