"""The legal systems that legalsim knows.

A name such as "india" goes in, and a `legalsim.jurisdiction.Jurisdiction` comes out: that system's courts, reporters
and statutes, with the readers of its texts. Start at `registry`, which is the only module that imports `india` and
`us`. `shared_readers` has the default readers, which a jurisdiction overrides where its courts write differently.
"""
