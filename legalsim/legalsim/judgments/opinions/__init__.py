"""A judgment's opinions: where each starts, who wrote and joined it, and whether it is the majority's or a dissent.

A cleaned text goes in, and the types of `records` come out. Start at `outline.Outline`.

`headings` chooses where the opinions start, from the judges' names (`names`) and the words around a place
(`boundaries`), and `authors` supplies the first heading. `order` finds the order of the whole court. `evidence` gathers
what each opinion says of the others (`stance`) and what later courts say of it (`descriptions`). `sides` weighs that,
`assembly` makes the records, and `split` sums them up. `linear` holds the trained weights for all these choices.
"""
