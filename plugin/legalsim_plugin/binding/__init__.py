"""Whether the cases of a collection bind a user's court.

The name of a forum and an `Authority` go in, and a `Force` comes out. `legalsim.binding` has the doctrine; this package
adds what the collection knows of a case, such as that it was overruled. Start at `assessor`. `selection` is the filter
that keeps binding cases, and `labels` adds the force to a page of results.
"""
