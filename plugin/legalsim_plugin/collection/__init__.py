"""A collection's files, open for reading. Old formats are adapted here, on opening."""
