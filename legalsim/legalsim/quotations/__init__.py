"""Finding the quotations in a text, and matching a quotation against its source.

Texts come in cleaned, and every offset is one into the text as it was given.

- To find quotations, start at `marks`, which pairs quotation marks. `in_judgments` and `in_drafts` add the cases that
  each quotation is attributed to, by the rules that they share in `attribution`.
- To match one, start at `matching.SourceText`. It splits the quotation into `pieces`, aligns each with the source word
  by word, and asks `variants` whether a difference matters.
- To learn only which passages are quoted, among many, use `overlap`. It counts shared runs of terms, which is faster.
"""
