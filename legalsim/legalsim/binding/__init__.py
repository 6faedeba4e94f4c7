"""Whether a decision binds a court, or is only persuasive.

A `forum.Forum` (the user's court) and a `rules.Decision` go in, and a `force.Force` comes out, with its reason. Each
jurisdiction implements `rules.PrecedentRules`, with its facts in `data/binding.toml`. Start at `rules`.
"""
