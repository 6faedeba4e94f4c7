"""The stage that trains the link map, from a case's vector to the vectors of the cases that it cites."""

from pathlib import Path

import numpy as np

from legalsim.arrays.blocks import load_rows
from legalsim.arrays.files import save_table
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.stages.sampling import sample_rows
from legalsim_indexer.stages.training_queries import training_rows
from legalsim_plugin.collection.snapshot import Snapshot


def link_map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the link map. The citations of the cases that training queries are made from are left out."""
    from legalsim.similarity.embeddings.train_map import train_link_map

    rows = sample_rows(snapshot.cases)
    citers = np.setdiff1d(rows, training_rows(snapshot))
    cited, source = snapshot.citations.cases.forward.gather(citers)
    used = np.union1d(rows, cited)
    vectors = load_rows(snapshot.folder, "vectors", used)
    save_table(train_link_map(vectors, used.searchsorted(citers[source]), used.searchsorted(cited)), folder, "linkmap")
