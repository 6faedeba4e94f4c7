"""A judgment's opinions: where each starts, who wrote and joined it, and whether it is the majority's or a dissent.

A cleaned text goes in, and the types of `records` come out. Start at `outline.Outline`. `headings` finds where the
opinions start and `order` the order of the whole court. `stance` reads what each opinion says of the others, and
`descriptions` what later courts say of it. `assembly` gathers that evidence, `sides` weighs it, and `split` sums it up.
"""
