"""Everything that is particular to American law: its tables of courts and reporters, and its own readers.

An opinion's or a brief's text goes in. Its caption, citations, opinions and treatment of cases come out, in the same
types as the shared readers give. Start with `readers`, which names the function for each step. Only `detection`
can be imported without the extra `us`.
"""
