"""What a judgment says of itself: its title, court, date, bench and own citations.

A judgment's text goes in, and a `Header` comes out. Start with `reading.read_header`. The rules that read a header
belong to each jurisdiction, and are in `legalsim.jurisdictions.india.header` and `legalsim.jurisdictions.us.header`.
"""
