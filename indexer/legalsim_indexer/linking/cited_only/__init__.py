"""The last step of linking: giving a number to each case that is cited and has no text in the collection.

The mentions that are still unlinked go in. Out come each one's case and the updated `CitedOnlyTable`. Start reading at
`numbering.number_cases`, which takes these steps by the rules of `legalsim.citations.cited_only`:

1. Group the mentions that are plainly of one case (`grouping`).
2. Merge the groups into cases, one after another (`numbering`).
3. Collect the citing evidence for each case, and give it a label and a key (`evidence`).
"""
