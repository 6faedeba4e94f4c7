"""Read the caption that an American court sets over its own opinion, by its shape and with no layout named.

A text goes in, whose spaces may show the caption's columns. `caption.find_caption` splits its first lines into `cells`,
gives each one of the `kinds`, and finds where the caption ends. Each field then has a module that reads it from those
cells: `parties` and `titles`, `court_names`, `dates`, `dockets`, `judges` and `publication`. `reading.read_caption`
puts them together. A field is left empty unless the text shows it.
"""
