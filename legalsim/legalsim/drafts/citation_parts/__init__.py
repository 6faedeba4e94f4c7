"""Parsing one citation into its parts: a mention and the draft's text go in, and a `ParsedCitation` comes out.

Start at `parser.parse_citations`. It finds how far each one runs (`extent`), and then gives each of its words to a
part (`parts`). The words that it can give to none become an `Unparsed` part, so nothing is dropped. `patterns` has the
wording of each part, `history` reads what the draft says became of the case, and `attributes` reads the court, bench
or date that the sentence around the citation gives it.
"""
