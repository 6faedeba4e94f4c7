"""The stage that trains the link map, from a case's vector to the vectors of the cases that it cites."""

from pathlib import Path

import numpy as np

from legalsim.arrays.blocks import load_rows
from legalsim.arrays.files import save_table
from legalsim.similarity.embeddings.algebra import Perceptron
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.stages.sampling import sample_rows
from legalsim_plugin.collection.snapshot import Snapshot


def fit_link_map(snapshot: Snapshot, citers: np.ndarray) -> Perceptron:
    """Return the link map that is trained on the citations in the judgments with these rows."""
    from legalsim.similarity.embeddings.train_map import train_link_map

    cited, source = snapshot.citations.cases.forward.gather(citers)
    used = np.union1d(citers, cited)
    vectors = load_rows(snapshot.folder, "vectors", used)
    return train_link_map(vectors, used.searchsorted(citers[source]), used.searchsorted(cited))


def link_map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the link map."""
    save_table(fit_link_map(snapshot, sample_rows(snapshot.cases)), folder, "linkmap")
