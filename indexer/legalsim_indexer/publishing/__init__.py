"""Give a revision to a search engine: its cases go in, and an engine's documents, or a cluster's indexes, come out.

Start at `documents`, which every engine's index is made from. `new_index.publish` fills a new index in a cluster, and
`cluster_changes.switch` updates the existing one after `add`, `remove` or `undo`.
"""
