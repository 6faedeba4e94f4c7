"""Read a stored collection: its folder goes in, and a `Snapshot` of the live revision comes out.

Start at `snapshot.open_snapshot`. `manifest` says which revision is live. `parts` opens its arrays, whose classes are
in `tables`, and `store` reads its texts and records from SQLite. `formats` adapts older formats as they are opened.
`ownership` and `location` recognise a collection's own files.
"""
