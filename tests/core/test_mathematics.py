import numpy as np
import pytest
import torch
from rank_bm25 import BM25Okapi
from scipy import stats
from sklearn.metrics import f1_score, mean_squared_error

from legalsim.arrays.files import save_table
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.stacked import Stacked, append_rows
from legalsim.arrays.strings import Lexicon
from legalsim.similarity.embeddings.algebra import best_first, unit
from legalsim.similarity.embeddings.train_map import dense, exported, train_link_map, train_nn_map
from legalsim.similarity.methods import graphs, lexical
from legalsim.similarity.methods.transformer import chunks
from legalsim.similarity.metrics import agreement, pairs, significance
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim.text.vocabulary import PairCounts, pair_keys


@pytest.fixture
def chance():
    return np.random.default_rng(0)


def test_metrics_agree_with_scipy_and_scikit_learn(chance):
    expert, predicted = chance.random((2, 60)).round(1)
    assert pairs.pearson(expert, predicted) == pytest.approx(stats.pearsonr(expert, predicted)[0])
    assert pairs.mse(expert, predicted) == pytest.approx(mean_squared_error(expert, predicted))
    assert pairs.macro_f1(expert, predicted) == pytest.approx(f1_score(expert > 0.5, predicted > 0.5, average="macro"))
    assert pairs.pearson(expert, np.zeros(60)) == 0


def test_significance_tells_a_better_method_from_an_equal_one(chance):
    expert, noise = chance.random((2, 100))
    good = expert + chance.normal(0, 0.05, 100)
    assert max(significance.p_values(expert, good, noise).values()) < 0.01
    assert min(significance.p_values(expert, good, good).values()) == 1
    low, high = significance.intervals(expert, noise)["pearson"]
    assert (low, high) == pytest.approx(stats.pearsonr(expert, noise).confidence_interval(), abs=0.04)


def test_fleiss_kappa():
    scores = np.array([[0.9, 0.8, 0.5], [0.1, 0.2, 0.0], [0.2, 0.3, 0.6], [0.7, 0.9, 0.1]])
    observed, by_chance = (1 + 1 + 1 / 3 + 1 / 3) / 4, (6 / 12) ** 2 + (6 / 12) ** 2
    assert agreement.fleiss_kappa(scores) == pytest.approx((observed - by_chance) / (1 - by_chance))
    assert agreement.mean_pearson(scores) == pytest.approx(np.corrcoef(scores.T)[np.triu_indices(3, 1)].mean())


def test_a_query_with_no_results_counts_as_zero():
    measures = measure_run({"a": {"x": 1}, "b": {"x": 1}}, {"a": ["y", "x"]})
    assert measures == pytest.approx({"ndcg10": 1 / np.log2(3) / 2, "map": 1 / 4, "recall100": 1 / 2, "mrr": 1 / 4})


def test_bm25_agrees_with_rank_bm25(chance):
    documents = [chance.integers(300, size=chance.integers(20, 90)) for _ in range(40)]
    reference = BM25Okapi([document.tolist() for document in documents], k1=lexical.K1, b=lexical.B)
    idf = np.array([reference.idf.get(term, 0) for term in range(300)])
    ours = [lexical.bm25_score(documents[0], document, idf, reference.avgdl) for document in documents]
    assert ours == pytest.approx(reference.get_scores(documents[0].tolist()))


def test_numpy_runs_what_torch_trained(chance):
    layers, values = dense(7, 5, 4, 3), chance.normal(size=(6, 7)).astype(np.float32)
    assert exported(layers)(values) == pytest.approx(layers(torch.tensor(values)).detach().numpy(), abs=1e-5)


def test_nn_map_predicts_the_network_vectors_of_unseen_texts(chance):
    text = unit(chance.normal(size=(400, 10)))
    network = unit(text @ chance.normal(size=(10, 8)))
    predicted = train_nn_map(text[:350], network[:350]).predict(text[350:])
    assert (predicted * network[350:]).sum(axis=1).mean() > 0.95


def test_the_link_map_learns_where_citations_point(chance):
    vectors = unit(chance.normal(size=(300, 8)))
    cited = (unit(vectors + 0.3 * np.roll(vectors, 1, axis=1)) @ vectors.T - 2 * np.eye(300)).argmax(axis=1)
    link_map = train_link_map(vectors, np.tile(np.arange(300), 200), np.tile(cited, 200))
    assert (unit(link_map(vectors)) * vectors[cited]).sum() > (vectors * vectors[cited]).sum() + 3


def test_tadw_s_thin_algebra_solves_the_dense_problem(chance):
    target, text = chance.random((30, 30)), chance.normal(size=(30, 6))
    w, h = graphs.factorise(target @ text, text, 3)
    assert (w @ (text @ h).T - target) @ (text @ h) + 0.2 * w == pytest.approx(0, abs=1e-3)
    left, values, right = np.linalg.svd(target @ text @ np.linalg.pinv(text))
    best = (left[:, :3] * values[:3]) @ right[:3]
    assert np.linalg.norm(w @ (text @ h).T - target) == pytest.approx(np.linalg.norm(best - target), rel=0.001)


def test_the_similarity_graph_is_the_thresholded_cosine_matrix(chance):
    vectors = unit(chance.normal(size=(40, 6)))
    graph = graphs.similarity_graph(vectors)
    expected = np.argwhere((vectors @ vectors.T > 0.5) & ~np.eye(40, dtype=bool))
    assert np.column_stack([graph.owners(), graph.values]).tolist() == expected.tolist()


def test_chunks_are_five_sentences_with_two_shared():
    def run(first, last):
        return " ".join(f"Sentence {n} ends." for n in range(first, last + 1))

    assert chunks(run(1, 9)) == [run(1, 5), run(4, 8), run(7, 9)]


def test_tables_agree_with_plain_python(chance):
    lists = [chance.integers(9, size=chance.integers(6)).tolist() for _ in range(30)]
    values, source = Ragged.of(lists).gather([7, 3, 7])
    assert list(zip(source, values, strict=True)) == [(i, v) for i, row in enumerate([7, 3, 7]) for v in lists[row]]
    lexicon = Lexicon.of(["b", "é", "b"]).extended(["a", "é"])
    assert (list(lexicon.strings), lexicon.numbers(["a", "z", "b"]).tolist()) == (["b", "é", "a"], [2, -1, 0])
    counts = PairCounts.of([np.array([1, 2, 1, 2])]) + PairCounts.of([np.array([1, 2, 3])])
    assert counts[pair_keys(np.array([3, 1, 2, 3]))].tolist() == [0, 2, 1]
    assert best_first(np.array([1, 3, 3, 2, 3]), 2).tolist() == [1, 2]


def test_an_array_with_added_rows_reads_as_one(chance, tmp_path):
    whole = chance.random((12, 3))
    save_table(whole[:7], tmp_path, "table")
    for end, more in ((7, []), (7, [whole[7:8]]), (8, [whole[8:]]), (12, [])):
        stacked = Stacked.load(tmp_path, "table")
        assert stacked.shape == (end, 3) and np.array_equal(stacked, whole[:end])
        for rows in ([], 0, end - 1, np.int32(6), chance.integers(end, size=20)):
            assert np.array_equal(stacked[rows], whole[rows])
        for low, high in chance.integers(end + 1, size=(50, 2)):
            assert np.array_equal(np.concatenate(stacked.pieces(low, high)), whole[low:high])
        (later := tmp_path / "later").mkdir()
        (later / "table.npy").hardlink_to(tmp_path / "table.npy")
        append_rows(more, tmp_path, later, "table")
        tmp_path = later
