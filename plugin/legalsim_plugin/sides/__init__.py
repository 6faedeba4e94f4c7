"""For and against: which cases support a statement of law, and which go against it.

It works on the results of a keyword search, with the support check's passages and model, and changes no ranking.

1. `statements` decides whether some words state a rule, and makes the query that finds cases on either side of it.
2. `stance` reads one case, and gives its side with the passage that shows it.
3. `sorting` sorts a page of results by side. Start there.
4. `adverse` finds the binding cases that go against a draft's propositions, and that it does not cite.
"""
