"""Operations on plain text that need no knowledge of law.

A string goes in. Cleaned text, dates, stems and the offsets of sentences, paragraphs and pages come out. Start with
`clean`, which prepares a judgment for every other reader, and `passages`, which splits it. `vocabulary` and
`word_counts` count terms over a collection, and `duplicates` finds copies of one judgment.
"""
