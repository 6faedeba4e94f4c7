"""Finding the citations in a text, and deciding what each refers to.

A cleaned text goes in. `cases` and `statutes` find its mentions, `names` compares case names, `linking` resolves each
mention to a case of the collection, and `cited_only` gathers the mentions of cases whose text the collection lacks.
Start at `legalsim.citation_reader`, which runs the two finders, and then at `linking.resolver`.
"""
