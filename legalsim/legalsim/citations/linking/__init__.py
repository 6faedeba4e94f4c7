"""Citation linking: deciding which case a mention of a case means.

The mentions that were read from a text go in. Out comes a target for each: the row of a case with full text, or one of
`IGNORED`, `AMBIGUOUS` and `CITED_ONLY`. Start reading at `resolver.Resolver.resolve`. A mention takes these steps:

1. `resolver` looks its citations up among those that are known to be some case's.
2. Failing that, `disambiguation` scores the cases with a similar name (see `legalsim.citations.names`), by
   - their dates, against the citation's year and its neighbours in the volume (`calendar`), and
   - the wording that they share with the passage around the mention (`shared_words`).
3. `resolver` gives a short form, such as "Rao (supra)", the target of the full mention that it refers to.

When a whole collection is linked, `reported_cases` first pools the mentions of each citation, so that step 2 is taken
once for all of them. `legalsim_indexer.linking` runs that.
"""
