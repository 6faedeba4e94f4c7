"""The machinery of long commands, which knows nothing of law: functions and stages go in, and their results come out.

`workers` runs tasks on local processes or on Dask. `stage_cache` skips a stage whose output is still good, and
`isolation` runs one in a process of its own. `external_sort` sorts on disk, `progress` reports progress, and `output`
writes a user's file atomically.
"""
