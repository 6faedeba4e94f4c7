import csv
import shutil

import numpy as np
import pytest
from sklearn.feature_extraction.text import TfidfVectorizer

from legalsim.similarity.methods import embeddings, graphs, transformer
from legalsim.similarity.methods.registry import METHODS
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.build import build
from legalsim_indexer.evaluation import baseline
from legalsim_plugin.cases.comparison import trainer_for
from legalsim_plugin.library import Library
from legalsim_ui.cli.build import SAMPLE
from support.needs import DATA, needs_data
from support.texts import write_all

ALIKE = [
    "lantern quill",
    "copper tally",
    "orchard meadow",
    "keystone girder",
    "heron kestrel",
    "wick cinder",
    "ember kite",
    "ledger abacus",
]
UNLIKE = [
    "lantern copper",
    "tally orchard",
    "meadow heron",
    "girder wick",
    "kestrel juniper",
    "cinder keystone",
    "kite furrow",
    "abacus nutmeg",
]


@pytest.fixture
def pairs(tmp_path):
    rows = [
        f"fictional-{pair.replace(' ', ',fictional-')},{score}"
        for group, score in ((ALIKE, "0.9,0.8"), (UNLIKE, "0.1,0"))
        for pair in group
    ]
    (tmp_path / "pairs.csv").write_text("\n".join(rows))
    return tmp_path / "pairs.csv"


@pytest.mark.slow
def test_every_method_from_one_command(collection, pairs, run, tmp_path):
    command = ("evaluate", "pairs", pairs, "--method", "all", "-c", collection, "--json")
    report = run(*command, "--csv", tmp_path / "t.csv", "--html", tmp_path / "t.html").json
    rows = {row["name"]: row for row in report["methods"]}
    assert list(rows) == list(METHODS) and "not downloaded" in rows["bert-pli"]["not_run"]
    for name in set(rows) - set(transformer.PRESETS):
        assert all(0 <= score <= 1 for score in rows[name]["scores"]), name
    # Stock Doc2Vec learns nothing from thirty short texts; the methods built on it are checked on real judgments.
    for name in ("nn-map-conc", "lsa", "tfidf", "bm25", "icf-metapath2vec", "hier-node2vec", "hier-coupling"):
        assert rows[name]["pearson"] > 0.5, name
    text, network = (np.array(rows[name]["scores"]) for name in ("doc2vec", "icf-metapath2vec"))
    assert rows["value-average"]["scores"] == pytest.approx((text + network) / 2)
    assert rows["value-max"]["scores"] == pytest.approx(np.maximum(text, network))
    text_alone = Library(collection).compare("fictional-lantern", "fictional-quill", "nn-map-wtd-conc:0")
    assert text_alone.score == pytest.approx(text[0], abs=1e-5)
    assert rows["nn-map-wtd-conc"]["scores"] != pytest.approx(text)
    assert report["experts"] == pytest.approx({"count": 2, "pearson": 1, "kappa": 1})
    assert len((tmp_path / "t.csv").read_text().splitlines()) == len(METHODS) + 1
    assert (tmp_path / "t.html").read_text().count("<svg") == sum(not row["not_run"] for row in rows.values())
    cached = Library(collection).compare("fictional-lantern", "fictional-quill", "gcn", may_train=False)
    assert cached.score == pytest.approx(rows["gcn"]["scores"][0], abs=1e-5)


def test_held_out_cases_reach_no_text_model(collection, pairs, run):
    trainer = trainer_for(Library(collection).snapshot(), held_out=[0, 5])
    assert len(list(trainer.training_tokens())) == 28 and trainer.make(embeddings.lsa)[[0, 5]].any(axis=1).all()
    command = ("evaluate", "pairs", pairs, "--method", "nn-map-conc", "--method", "doc2vec", "-c", collection, "--json")
    with_them, without = (run(*command, *flag).json["methods"] for flag in ((), ("--hold-out",)))
    assert all(a["scores"] != b["scores"] for a, b in zip(with_them, without, strict=True))


def test_tf_idf_agrees_with_scikit_learn(library):
    snapshot = library.snapshot()
    matrix = TfidfVectorizer(analyzer=list, sublinear_tf=True).fit_transform(snapshot.store.tokens(30))
    score = METHODS["tfidf"](trainer_for(snapshot))
    assert [score(0, row) for row in range(30)] == pytest.approx((matrix @ matrix[0].T).toarray().ravel())


def test_statute_vectors_are_summed_up_the_hierarchy(tmp_path):
    acts = write_all(
        tmp_path / "acts",
        {"ni": "Negotiable Instruments Act, 1881\n138. Dishonour.—A cheque is returned unpaid by the court."},
    )
    build(tmp_path / "c", [SAMPLE], statutes=[acts], fast=True)
    trainer = trainer_for(Library(tmp_path / "c").snapshot())
    features, network = graphs.node_features(trainer), trainer.network
    [section] = embeddings.section_texts(trainer)
    assert features[section] == pytest.approx(trainer.make(embeddings.stock_doc2vec)[-1], abs=1e-5)
    act = network.first_statute + network.statute_names.index("Negotiable Instruments Act, 1881")
    total = features[network.hierarchy[network.hierarchy[:, 0] == act, 1]].sum(axis=0)
    assert features[act] == pytest.approx(total / np.linalg.norm(total), abs=1e-5)


@pytest.mark.slow
def test_a_real_transformer(library):
    method = "transformer:sentence-transformers/all-MiniLM-L6-v2"
    alike, unlike = (
        library.compare("fictional-copper", f"fictional-{other}", method).score for other in ("nutmeg", "juniper")
    )
    assert alike > unlike + 0.1


def test_unknown_ids_and_repeats_are_named(sample, pairs, run):
    pairs.write_text(pairs.read_text() + "\nfictional-quill,fictional-lantern,0.2,0.2\nnowhere,fictional-kite,0.5,0.5")
    done = run("evaluate", "pairs", pairs, "-c", sample, "--json")
    assert done.json["unknown_ids"] == ["nowhere"] and len(done.json["pairs"]) == 17
    assert "0.85 on line 1, 0.20 on line 17" in done.err


def test_the_headings_stand_over_their_columns_beside_a_short_name(sample, pairs, run):
    lines = run("evaluate", "pairs", pairs, "--method", "lsa", "-c", sample).out.splitlines()
    [headings], [row] = ([line for line in lines if line.startswith(word)] for word in ("method", "lsa "))
    assert headings.split() == ["method", "Pearson", "MSE", "F1"]
    assert row.index(row.split()[1]) == headings.index("Pearson")


def test_the_expert_study(sample, run, tmp_path):
    sheet = tmp_path / "sheet.csv"
    assert run("evaluate", "sheet", "fictional-pipit", "fictional-harrow", "--out", sheet, "-c", sample).code == 0
    header, *rows = csv.reader(sheet.read_text("utf-8-sig").splitlines())
    assert len(rows) == 6 and "fictional-marigold" not in [row[2] for row in rows]
    with open(sheet, "w", newline="") as file:
        csv.writer(file).writerows(
            [header, *([*row[:4], 0.8, "yes", 0.6, "no" if n else "Yes"] for n, row in enumerate(rows))]
        )
    report = run("evaluate", "study", sheet, "-c", sample, "--json").json
    assert (report["expert_similarity"], report["citable"]) == (pytest.approx(0.7), [[6, 6], [1, 6]])
    assert run("evaluate", "sheet", "fictional-pipit", "--out", sheet, "-c", sample).code == 2


def test_retrieval(sample, run, tmp_path):
    write_all(tmp_path / "q", {"q1": "A swab was left in the abdomen.", "q2": "the of"})
    (tmp_path / "qrels").write_text("q1 0 fictional-marigold 1\nq2 0 fictional-kite 1\n")
    done = run(
        "evaluate",
        "retrieval",
        "--queries",
        tmp_path / "q",
        "--qrels",
        tmp_path / "qrels",
        "--run",
        tmp_path / "run",
        "-c",
        sample,
        "--json",
    )
    assert [done.json[name] for name in ("ndcg10", "map", "recall100", "mrr")] == [1 / 2] * 4
    assert "q2 scores 0" in done.err
    assert (tmp_path / "run").read_text().startswith("q1 Q0 fictional-marigold 1 1000 legalsim\n")


def test_measures_count_a_repeated_case_once_and_a_query_without_results_as_0():
    qrels = {"found": {"a": 1, "b": 1}, "empty": {"a": 1}, "absent": {"a": 1}, "nothing relevant": {"a": 0}}
    run = {"found": ["x", "x", "a"], "empty": [], "nothing relevant": ["a"], "unjudged": ["a"]}
    found = {"ndcg10": 0.63093 / 1.63093, "map": 0.25, "recall100": 0.5, "mrr": 0.5}
    assert measure_run(qrels, run) == pytest.approx({name: value / 4 for name, value in found.items()}, abs=1e-5)


def test_the_baseline_and_queries_through_search(sample, run, tmp_path, monkeypatch):
    write_all(tmp_path / "q", {"q1": "swab abdomen"})
    (tmp_path / "qrels").write_text("q1 0 fictional-marigold 1\n")
    command = ("evaluate", "retrieval", "--queries", tmp_path / "q", "--qrels", tmp_path / "qrels", "-c", sample)
    for options in (("--ranker", "rank-bm25"), ("--through", "search")):
        assert run(*command, *options, "--json").json["mrr"] == 1
    monkeypatch.setattr(baseline, "MAX_CASES", 29)
    assert "too slow for more than 29 cases" in run(*command, "--ranker", "rank-bm25").err


@needs_data
def test_agreement_with_the_paper_s_experts(expert_collection, run, tmp_path):
    root = shutil.copytree(expert_collection, tmp_path / "c")
    names = ("nn-map-conc", "paper-nn-map-conc", "emb-conc", "autoencoder", "paper2vec", "tadw", "gcn", "graphsage")
    methods = [word for name in names for word in ("--method", name)]
    default, *others = run(
        "evaluate", "pairs", DATA / "expert-pairs/validation.zip", *methods, "-c", root, "--json"
    ).json["methods"]
    assert default["pearson"] >= 0.75
    assert [row["name"] for row in others if row["intervals"]["pearson"][0] < 0.1] == []
