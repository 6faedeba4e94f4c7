"""`index`: files in, a live collection out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from legalsim.errors import CollectionError
from legalsim_indexer.documents import documents
from legalsim_indexer.intake import Report
from legalsim_indexer.progress import Advance, Progress, silent, tracked
from legalsim_indexer.push import Destination, publish
from legalsim_indexer.readers.sources import list_files
from legalsim_indexer.stages import ranker, texts, vectors
from legalsim_indexer.stages.cache import StageCache, fingerprint
from legalsim_indexer.workspace import collection_id, commit, new_id, new_revision, writing
from legalsim_plugin.collection.manifest import Manifest, NewerFormatError, read_manifest
from legalsim_plugin.collection.snapshot import INDEX, LinkedTexts, Snapshot
from legalsim_plugin.engines.embedded import write_index

PathLike = str | Path


def build(
    collection: PathLike,
    paths: Sequence[PathLike],
    *,
    metadata: Sequence[PathLike] = (),
    statutes: Sequence[PathLike] = (),
    fast: bool = False,
    destination: Destination | None = None,
    progress: Progress = silent,
) -> Report:
    """Builds a collection from these judgments alone, and switches to it when it is whole.

    `fast` leaves Doc2Vec out. With a `destination` the collection is served from that cluster.
    """
    root, tables, acts = Path(collection), list(map(Path, metadata)), list(map(Path, statutes))
    other_inputs = list_files([*tables, *acts])
    passed_over = {path.absolute() for path in other_inputs}
    files = [path for path in list_files(list(map(Path, paths))) if path.absolute() not in passed_over]
    cluster = destination.connect() if destination else None
    with writing(root), new_revision(root) as revision:
        previous = _previous(root)
        stages = StageCache(root, revision, progress)
        inputs = [*fingerprint(files), "and", *fingerprint(other_inputs)]
        stages.run("read", "Reading judgments", partial(texts.read_stage, files, tables, acts), inputs=inputs)
        report, fictional = texts.reading_outcome(revision)
        _train(stages, revision, fast)
        manifest = Manifest(collection_id(root), new_id(), revision.name, {})
        snapshot = Snapshot(revision, manifest)
        manifest = replace(manifest, lacks=_lacks(snapshot), fictional=fictional)
        report.cases, report.links = len(snapshot.cases), len(snapshot.citations.cases.forward.values)
        report.notes += manifest.lacks
        if cluster:
            publish(root, revision, manifest, cluster, report, progress)
        else:
            commit(root, revision, manifest)
            if previous and previous.cluster:
                report.notes.append("It is served by the embedded engine now; `legalsim push` sends it to a cluster.")
        stages.prune()
    return report


def _previous(root: Path) -> Manifest | None:
    try:
        return read_manifest(root)
    except NewerFormatError:
        raise
    except CollectionError:
        return None


def _index_stage(revision: Path, folder: Path, advance: Advance) -> None:
    linked = LinkedTexts(revision)
    rows = range(len(linked.cases))
    write_index(folder / INDEX, tracked(documents(linked, rows), len(rows), advance))


def _train(stages: StageCache, revision: Path, fast: bool) -> None:
    stages.run("link", "Linking citations", partial(texts.link_stage, revision), ["read"])
    stages.run("index", "Indexing text", partial(_index_stage, revision), ["link"])
    stages.run("lsa", "Training LSA", partial(vectors.text_stage, "lsa", revision), ["read"])
    doc2vec = partial(vectors.no_doc2vec_stage, revision) if fast else partial(vectors.text_stage, "doc2vec", revision)
    stages.run("doc2vec", "Skipping Doc2Vec" if fast else "Training Doc2Vec", doc2vec, ["read"], [str(fast)])
    stages.run("network", "Walking Hier-SPCNet", partial(vectors.network_stage, revision), ["link"])
    stages.run("map", "Training NN-Map", partial(vectors.map_stage, revision), ["lsa", "doc2vec", "network"])
    stages.run("linkmap", "Training on citation links", partial(vectors.link_map_stage, revision), ["map"])
    stages.run("ranker", "Learning the blend", partial(ranker.ranker_stage, revision), ["linkmap", "index"])
    for name in vectors.PARTS:
        (revision / f"{name}.npy").unlink()


def _lacks(snapshot: Snapshot) -> list[str]:
    missing = {
        "No case cites another one here, so there are no citation votes or counts.": (
            not len(snapshot.citations.cases.forward.values)
        ),
        "No statute is cited, so shared provisions play no part.": not len(snapshot.provisions.keys),
        "Too few cases cite anything to train NN-Map, so vectors come from text alone.": (
            not snapshot.encoder.nn_map.layers
        ),
        "Too few citations to learn a blend from, so the default weights are used.": not snapshot.ranker,
    }
    return [note for note, is_missing in missing.items() if is_missing]
