"""The `legalsim` command line. Arguments go in, and text or one JSON value comes out on standard output.

Start with `main`, which lists the commands. Each is a function in the module of its feature, and its docstring is its
help. `flags` derives a command's options from a request model. A command imports the library only when it runs, so
that `--help` is quick.
"""
