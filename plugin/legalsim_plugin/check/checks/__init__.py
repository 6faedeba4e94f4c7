"""The kinds of check, one module for each.

A check of an authority is a function that takes a `subject.Subject` and yields a `report.Check` for each thing that it
compared. To add one, write such a function in a module here, give it a kind in `report`, and put it in
`review.AUTHORITY_CHECKS`. The summary, the pages and the API then include it. To make the whole draft fail, it must
also give the authority a `report.Problem`.

`provision` and `unread` check the draft as a whole, and `review.review` calls them.
"""
