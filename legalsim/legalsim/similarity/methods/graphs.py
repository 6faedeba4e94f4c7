"""Methods that learn from the network and its nodes' texts together. All matrices stay sparse or thin."""

from typing import TYPE_CHECKING

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.similarity.embeddings.algebra import WIDTH, centred, unit
from legalsim.similarity.methods import embeddings
from legalsim.similarity.methods.trainer import Trainer
from legalsim.similarity.network.graph import Kind
from legalsim.similarity.network.walks import uniform_walks

if TYPE_CHECKING:
    from scipy import sparse

_MIN_COSINE = 0.5  # the cosine above which Paper2Vec joins two cases
_MAX_NEIGHBOURS = 20
_BLOCK = 1000  # rows
_TADW_ITERATIONS = 30
_TADW_PENALTY = 0.2
_GNN_ITERATIONS = 50
_GNN_EDGES = 40_000


def similarity_graph(vectors: np.ndarray) -> Ragged:
    """Return a graph that joins each case to its nearest few whose cosine passes the threshold."""
    edges, count = [], min(_MAX_NEIGHBOURS + 1, len(vectors))
    for start in range(0, len(vectors), _BLOCK):
        cosines = vectors[start : start + _BLOCK] @ vectors.T
        nearest = np.argpartition(cosines, -count, axis=1)[:, -count:]
        rows, places = np.nonzero(np.take_along_axis(cosines, nearest, axis=1) > _MIN_COSINE)
        edges.append(np.column_stack([rows + start, nearest[rows, places]]))
    pairs = np.concatenate(edges)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    return Ragged.of_pairs(pairs.ravel(), pairs[:, ::-1].ravel(), len(vectors))


def paper2vec(trainer: Trainer) -> np.ndarray:
    """Return DeepWalk vectors over citations and textual neighbours (Ganguly and Pudi, 2017)."""
    from legalsim.similarity.embeddings.train_network import skip_gram

    text, cited = (
        similarity_graph(np.asarray(embeddings.doc2vec(trainer))),
        trainer.network.precedents_only().neighbours(),
    )
    rows, values = np.concatenate([text.owners(), cited.owners()]), np.concatenate([text.values, cited.values])
    return skip_gram(uniform_walks(Ragged.of_pairs(rows, values, trainer.cases), trainer.cases, 6, 20), trainer.cases)


def node_features(trainer: Trainer) -> np.ndarray:
    """Return a vector for each node: Doc2Vec for cases and sections, summed up the hierarchy.

    A section whose text was not loaded, or a case outside the collection, takes the mean of its citers.
    """
    network, trained = trainer.network, trainer.make(embeddings.stock_doc2vec)
    features = np.zeros((len(network), WIDTH), np.float32)
    cited = network.citations[network.citations[:, 0] < trainer.cases]
    cited = cited[np.isin(network.kinds[cited[:, 1]], (Kind.DOC, Kind.SEC))]
    features += _matrix(cited[:, 1], cited[:, 0], len(network))[:, : trainer.cases] @ trained[: trainer.cases]
    features[: trainer.cases] = trained[: trainer.cases]
    features[list(embeddings.section_texts(trainer))] = trained[trainer.cases :]
    features = unit(features)
    # A child is always numbered after its parent.
    for parent, child in sorted(network.hierarchy.tolist(), key=lambda edge: -edge[1]):
        features[parent] += features[child]
    return unit(features)


def _matrix(rows: np.ndarray, columns: np.ndarray, size: int) -> "sparse.csr_matrix":
    from scipy import sparse

    return sparse.csr_matrix((np.ones(len(rows), np.float32), (rows, columns)), shape=(size, size))


def _adjacency(trainer: Trainer, loops: bool, power: float) -> "sparse.csr_matrix":
    """Return D^-power A D^(power - 1). Power 1 averages a node's neighbours, and 0.5 is the symmetric form."""
    from scipy import sparse

    neighbours = trainer.network.neighbours()
    matrix = _matrix(neighbours.owners(), neighbours.values, len(neighbours))
    matrix = matrix + sparse.identity(len(neighbours), np.float32) if loops else matrix
    degrees = np.maximum(np.asarray(matrix.sum(axis=1)).ravel(), 1)
    return (sparse.diags(degrees**-power) @ matrix @ sparse.diags(degrees ** (power - 1))).tocsr().astype(np.float32)


def factorise(spread: np.ndarray, text: np.ndarray, rank: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the W and H that minimise |M - W (T H)'|² + penalty (|W|² + |H|²), given only `spread` = M T."""
    gram, spread_gram = (text.T @ text).astype(np.float64), (spread.T @ spread).astype(np.float64)
    text_values, text_axes = np.linalg.eigh(gram)
    h = np.random.default_rng(0).normal(size=(text.shape[1], rank))

    def mixing(h: np.ndarray) -> np.ndarray:
        return h @ np.linalg.inv(h.T @ gram @ h + _TADW_PENALTY * np.eye(rank))

    for _ in range(_TADW_ITERATIONS):
        mix = mixing(h)  # W = spread @ mix, so neither step needs a matrix as long as the network.
        values, axes = np.linalg.eigh(mix.T @ spread_gram @ mix)
        h = (
            text_axes
            @ (text_axes.T @ spread_gram @ mix @ axes / (np.outer(text_values, values) + _TADW_PENALTY))
            @ axes.T
        )
    return spread @ mixing(h).astype(np.float32), h.astype(np.float32)


def tadw(trainer: Trainer) -> np.ndarray:
    """Return text-associated DeepWalk vectors (Yang et al., 2015), with M = (A + A²) / 2."""
    text, step = node_features(trainer), _adjacency(trainer, loops=False, power=1)
    once = step @ text
    w, h = factorise((once + step @ once) / 2, text, WIDTH // 2)
    return centred(np.hstack([unit(w[: trainer.cases]), unit(text[: trainer.cases] @ h)]))


def _graph_network(trainer: Trainer, keeps_self: bool) -> np.ndarray:
    """Return the output of two layers, of 128 and 64, trained to distinguish edges from random pairs."""
    import torch
    from torch import nn

    torch.manual_seed(0)
    features = node_features(trainer)
    matrix = _adjacency(trainer, loops=not keeps_self, power=1 if keeps_self else 0.5)
    inputs = torch.tensor(np.hstack([features, matrix @ features]) if keeps_self else matrix @ features)
    backwards = matrix.T.tocsr()

    class Spread(torch.autograd.Function):
        @staticmethod
        def forward(context: object, values: torch.Tensor) -> torch.Tensor:
            return torch.from_numpy(matrix @ values.detach().numpy())

        @staticmethod
        def backward(context: object, *gradients: torch.Tensor) -> torch.Tensor:
            return torch.from_numpy(backwards @ gradients[0].numpy())

    first, second, own = nn.Linear(inputs.shape[1], 128), nn.Linear(128, 64, bias=False), nn.Linear(128, 64)

    def encode() -> torch.Tensor:
        hidden = first(inputs).relu()
        return nn.functional.normalize(Spread.apply(second(hidden)) + (own(hidden) if keeps_self else 0))

    edges = torch.tensor(np.concatenate([trainer.network.citations, trainer.network.hierarchy]))
    optimiser = torch.optim.Adam(nn.ModuleList([first, second, own]).parameters(), lr=0.01)
    for _ in range(_GNN_ITERATIONS if len(edges) else 0):
        vectors, pairs = encode(), edges[torch.randint(len(edges), (min(_GNN_EDGES, 4 * len(edges)),))]
        sources, targets = vectors.index_select(0, pairs[:, 0]), vectors.index_select(0, pairs[:, 1])
        true, false = (sources * targets).sum(dim=1), (sources * targets.roll(1, 0)).sum(dim=1)
        optimiser.zero_grad()
        (nn.functional.softplus(-5 * true) + nn.functional.softplus(5 * false)).mean().backward()
        optimiser.step()
    with torch.no_grad():
        return centred(encode()[: trainer.cases].numpy())


def gcn(trainer: Trainer) -> np.ndarray:
    """Return vectors from a graph convolutional network (Kipf and Welling, 2017)."""
    return _graph_network(trainer, keeps_self=False)


def graphsage(trainer: Trainer) -> np.ndarray:
    """Return GraphSAGE vectors (Hamilton et al., 2017), with the mean aggregator over all neighbours."""
    return _graph_network(trainer, keeps_self=True)
