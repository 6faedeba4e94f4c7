import math
from collections import Counter

import networkx
import numpy as np
import pytest

from legalsim.arrays.ragged import Ragged
from legalsim.similarity.methods import overlap
from legalsim.similarity.network.graph import Kind, build_network
from legalsim.similarity.network.paths import statute_paths
from legalsim.similarity.network.walks import METAPATHS, metapath_walks, uniform_walks

IPC, CONSTITUTION = "Indian Penal Code, 1860", "Constitution of India"


def network_of(reader, cites, provisions=None, outside=None):
    provisions = provisions or [[] for _ in cites]
    keys = sorted({key for cited in provisions for key in cited})
    numbers = Ragged.of([[keys.index(key) for key in cited] for cited in provisions])
    return build_network(Ragged.of(cites), Ragged.of(outside or [[] for _ in cites]), numbers, keys, reader.catalogue)


def test_the_paper_s_worked_examples(reader):
    d1, d2, d3, d6 = 0, 1, 2, 5
    network = network_of(reader, [[d6], [d3, d6], [], [], [d6], []])
    assert overlap.coupling(network)(d1, d2) == 1 / 2
    assert overlap.co_citation(network)(d3, d6) == 1 / 3


def test_statutes_and_outside_cases_count_in_hier_spcnet_alone(reader):
    network = network_of(reader, [[], []], [[f"{IPC}#302", f"{IPC}#34"], [f"{IPC}#302"]], outside=[[7], [7]])
    assert overlap.coupling(network)(0, 1) == 2 / 3
    assert overlap.coupling(network.precedents_only())(0, 1) == 0


def test_dispersion_is_that_of_the_whole_graph(reader):
    graph = networkx.gnp_random_graph(25, 0.2, seed=1)
    score = overlap.dispersion(network_of(reader, [[b for b in graph[a] if b < a] for a in graph]))
    expected = {
        (a, b): min(1, (networkx.dispersion(graph, a, b) + networkx.dispersion(graph, b, a)) / 2)
        for a in graph
        for b in range(a)
    }
    assert any(expected.values())
    assert {pair: score(*pair) for pair in expected} == pytest.approx(expected)


@pytest.fixture(scope="module")
def rich(reader):
    acts = [title for title, act in reader.catalogue.acts.items() if act.divisions]
    keys = [*acts, *(f"{title}#{d.first}" for title in acts for d in reader.catalogue.acts[title].divisions)]
    return network_of(reader, [[], [0], [0]], [keys, keys[::2], keys[1::2]])


def test_every_kind_of_node_and_of_citation(rich):
    assert set(rich.kinds) == set(Kind)
    citations = {(Kind(a).name, Kind(b).name) for a, b in rich.kinds[rich.citations]}
    assert citations >= {("DOC", "DOC"), ("DOC", "SEC"), ("DOC", "ACT"), ("SEC", "SEC"), ("ACT", "ACT")}
    levels = ["ACT", "PART", "CHAPTER", "TOPIC", "SEC"]
    hierarchy = {(Kind(a).name, Kind(b).name) for a, b in rich.kinds[rich.hierarchy]}
    assert hierarchy >= {(a, b) for i, a in enumerate(levels) for b in levels[i + 1 :]} - {("ACT", "TOPIC")}


@pytest.mark.parametrize("metapath", [path for path in METAPATHS if "topic-act" not in path])
def test_walks_follow_their_metapath(rich, metapath):
    kinds = metapath.split("-")
    walks = metapath_walks(rich, rich.icf(), 300, [metapath])[:, : len(kinds)]
    assert len(METAPATHS) == 14 and len(walks)
    assert {tuple(Kind(kind).name.lower() for kind in row) for row in rich.kinds[walks]} == {tuple(kinds)}
    neighbours = rich.neighbours()
    assert all(walk[i + 1] in neighbours[walk[i]] for walk in walks[:50] for i in range(len(kinds) - 1))


def test_walk_frequencies_follow_the_icf_formula(reader):
    rare, usual, common = (f"Aranya Act#{n}" for n in (1, 2, 3))
    network = network_of(
        reader, [[]] * 20, [[rare, usual, common], *[[usual, common]] * 3, *[[common]] * 6, *[["Other Act#1"]] * 10]
    )
    walks = metapath_walks(network, network.icf(), 20_000, ["doc-sec-doc"])
    seen = Counter(network.statute_names[node - network.first_statute] for node in walks[walks[:, 0] == 0, 1])
    icf = {key: math.log10(20 / (1 + citers)) for key, citers in ((rare, 1), (usual, 4), (common, 10))}
    assert {key: seen[key] / 20_000 for key in icf} == pytest.approx(
        {k: v / sum(icf.values()) for k, v in icf.items()}, abs=0.01
    )


def test_uniform_walks_favour_no_neighbour():
    walks = uniform_walks(Ragged.of([[1, 2, 3], [0], [0], [0]]), 1, 9000, 2)
    assert np.bincount(walks[:, 1])[1:] / 9000 == pytest.approx([1 / 3] * 3, abs=0.02)


def test_the_shortest_path_comes_first(reader):
    paths = list(
        statute_paths([f"{CONSTITUTION}#14", f"{IPC}#302"], [f"{CONSTITUTION}#17", f"{IPC}#302"], reader.catalogue)
    )
    assert [metapath for metapath, _ in paths] == ["doc-sec-doc", "doc-sec-topic-sec-doc"]
    assert paths[1][1][1] == "Right to Equality"
