"""Everything that is particular to Indian law: its tables of courts, reporters and Acts, and its header reader.

Start with `jurisdiction`, which gathers them into `INDIA`. In `header`, a judgment's text goes in and its title, court,
date and bench come out; most other modules here read one of those fields. Citations and treatment are read by the
shared readers, from these tables.
"""
