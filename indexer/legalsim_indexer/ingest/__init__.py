"""Import judgments: files and metadata go in, and stored cases come out, each with an id that never changes.

Start at `importer.Importer`, which both a build and `add` run. `prepare` does the work on each text, using
`text_analysis` and `metadata_matching`. `id_assignment` then gives the ids, using `id_registry` and
`revision_detection`, and `case_writer` writes the rows.

Throughout, a text's digest is the hash by which a collection knows it, and a place is where its file was.
"""
