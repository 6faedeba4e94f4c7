"""Build and change collections: judgments' files go in, and a searchable collection comes out.

The commands are the modules at the top: `build`, `change` (add and remove), `erasure`, `undo`, `push`, `export` and
`integrity` (verify), with the packages `download` and `evaluation`. Start at `build.build`. It calls
`pipeline.run_build`, which runs the steps that `stages.order` lists and makes the result live.

Below those, `readers` turns files into text, `ingest` turns texts into stored cases, `linking` resolves their
citations, `publishing` sends them to an engine, `revisions` writes safely, and `runtime` shares out the work.

`__init__.pyi` lists the names that are offered here, each of which is imported on first use. The functions `build`,
`push` and `undo` are in the modules of those names, and at the top of `legalsim`.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
