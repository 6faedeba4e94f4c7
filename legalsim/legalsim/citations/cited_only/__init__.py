"""Cited-only cases: those that a collection's judgments cite, but of which it has no text.

The mentions that link to no case with full text go in. Out comes a numbered table of cases, with what the citing
judgments say of each. The stored files, and the fields of results, call these cases "outside". The steps are:

1. `groups` puts together the mentions that are plainly of one case.
2. `merging` takes the groups in turn, and gives each the number of an earlier case or a new one. It asks `matching`,
   which also identifies the cases that a draft cites.
3. `evidence` records what each judgment says of a case, and makes the case's `Profile` by a vote. Start reading here.
4. `table` stores the result, with each case under a lasting key from `keys`.

`legalsim_indexer.linking.cited_only` runs these steps for a whole collection.
"""
