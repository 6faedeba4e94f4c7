"""Search: keywords, a draft or some cases go in, and a page of ranked authorities with their reasons comes out.

Start with `keywords.py` (a typed query) or `precedents.py` (a draft or cases, which `recommend.py` prepares). Each runs
these steps in order, and each step imports only those before it:

    query/      turn keywords, a question or a draft into one kind of query
    retrieve/   ask the engine for cases, for their passages and for citing passages
    features/   choose the candidates, and compute each one's ranking features
    rank/       score the candidates with a ranker
    exclude/    leave out what is already cited, and the copies of a judgment
    explain/    choose each result's passage, and say why it is there

To add a ranking feature, read `features/__init__.py`. `alerts.py` runs searches over newly added cases for feeds.

Only these entry modules, and the factories named `..._of(snapshot)`, take a whole revision. A *number* is an
authority's place in `Authorities`. The cases with full text come first, and for them it is also their *row*.
"""
