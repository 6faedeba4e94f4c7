"""What every engine must do, run against all of them."""

import random
import shutil
from itertools import pairwise, product

import numpy as np
import pytest

from legalsim_indexer.change import add, remove
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_indexer.undo import undo
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.embedded import word_pairs
from legalsim_plugin.engines.protocol import Scope, TextRequest, VectorRequest
from legalsim_plugin.engines.tree import any_term
from legalsim_plugin.library import Library
from legalsim_plugin.options import RANKERS, Options
from support.servers import SERVERS
from support.texts import NEW_CASE, ids, sample_file, write_all

ALL = Options(k=50)
MEDICAL = {"lantern", "quill", "marigold", "juniper", "indigo", "pipit"}
CHEQUES = {"copper", "tally", "nutmeg"}


@pytest.fixture(scope="module", params=["embedded", *SERVERS])
def on_engine(request, sample, cluster_url, tmp_path_factory):
    """Gives a new copy of the sample, served by one engine."""

    def copy():
        folder = tmp_path_factory.mktemp("contract")
        root = shutil.copytree(sample, folder / "collection")
        if request.param != "embedded":
            push(root, Destination(cluster_url(request.param), alias=folder.name))
            assert Library(root).snapshot().manifest.cluster.kind == request.param.rstrip("89")
        return root

    return copy


@pytest.fixture(scope="module")
def served(on_engine):
    return Library(on_engine())


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("cheques", CHEQUES),
        ('"informed consent"', {"juniper", "pipit"}),
        ('"consent informed"', set()),
        ('"cheque dishonoured funds"~2', {"copper"}),
        ("funds NEAR/2 cheque", {"copper"}),
        ("funds /1 cheque", set()),
        ("cheque AND director", {"tally", "nutmeg"}),
        ("cheque ANDD director NOTT security", {"tally"}),
        ("cheque -security", {"copper", "tally"}),
        ("tourniquet OR swab ORR cataract", {"lantern", "marigold", "pipit"}),
        ("(tourniquet OR swab) AND consumer", {"marigold"}),
        ("cheque AND (funds OR NOT director)", {"copper"}),
        ("NOT section NOT article", {"lantern", "indigo"}),
        ("title:bellwether", {"copper", "nutmeg"}),
        ("cheque judge:teak", {"tally"}),
        ("cheque court:aranya", CHEQUES),
        ("cheque court:madras", set()),
        ('act:"Negotiable Instruments Act"', CHEQUES),
        ("cites:fictional-copper", {"tally", "nutmeg"}),
        ("cites:(2002) 1 Fict LR 172", {"tally", "nutmeg"}),
        ('citedby:"Nutmeg Exports v Bellwether"', {"copper", "tally"}),
        ("cheque date:2002..2009", {"copper", "tally"}),
        ("cheque before:2009-09-18", {"copper"}),
        ("cheque after:2009", {"nutmeg"}),
        ("year:1981", {"ledger"}),
        ("s. 138 NI Act", CHEQUES),
        ("S.138 NI Act", CHEQUES),
        ("tourniq* OR catar!", {"lantern", "pipit"}),
        ('cheque judge:"Justice Teak"', {"tally"}),
        ('<script>alert("x")</script> AND zzz*', set()),
    ],
)
def test_query_kinds(served, query, expected):
    found = served.search(query, options=ALL)
    assert (set(ids(found)), found.total) == (expected, len(expected))


def test_facets_and_filters(served):
    facets = served.search("cheque", options=Options(facets=True)).facets
    assert facets["year"] == [("2002", 1), ("2009", 1), ("2018", 1)]
    assert facets["acts"][0] == ("Negotiable Instruments Act, 1881", 3)
    assert facets["judges"][:2] == [("Ashoka", 2), ("Peepal", 2)]
    assert facets["court"] == [("Fictional Supreme Court of Aranya", 3)]
    assert ids(served.search("cheque", options=Options(filters={"judges": ["Ashoka"], "year": ["2018", "2002"]}))) == [
        "nutmeg"
    ]


def test_the_bench_filter_and_searching_among_citing_cases(served):
    assert set(ids(served.search("dying declaration", options=Options(min_bench=5)))) == {"cinder"}
    assert ids(served.search("dying", options=Options(min_bench=9))) == []
    found = served.search_citing("fictional-copper", "security", options=Options(facets=True))
    assert ([one.case.id for one in found.citers], found.facets["year"]) == (["fictional-nutmeg"], [("2018", 1)])


def test_a_filter_applies_inside_retrieval(served):
    found = served.similar("fictional-pipit", Options(k=2, filters={"acts": ["Negotiable Instruments Act, 1881"]}))
    assert len(found.results) == 2 and set(ids(found)) <= CHEQUES


def test_sorting(served):
    orders = {
        sort: ids(served.search("cheque", options=Options(sort=sort))) for sort in ("newest", "oldest", "citations")
    }
    assert orders == {
        "newest": ["nutmeg", "tally", "copper"],
        "oldest": ["copper", "tally", "nutmeg"],
        "citations": ["copper", "tally", "nutmeg"],
    }


@pytest.mark.parametrize("sort", ["relevance", "citations"])
def test_paging_through_ties_shows_each_case_once(served, sort):
    pages = [
        ids(served.search("date:1900..2100", options=Options(k=7, offset=at, sort=sort, ranker="bm25")))
        for at in range(0, 35, 7)
    ]
    assert len({case for page in pages for case in page}) == sum(map(len, pages)) == 30


def test_highlights(served):
    [result] = served.search("tourniquets").results
    assert [result.snippet[start:end] for start, end in result.highlights] == ["tourniquet"]


@pytest.mark.parametrize("ranker", RANKERS)
def test_exclusion_still_gives_k(served, ranker):
    found = served.similar("fictional-indigo", Options(k=12, ranker=ranker))
    assert len(found.results) == 12 and ids(found)[0] in MEDICAL
    assert not {"indigo", "quill"} & set(ids(found))
    assert max(result.date for result in found.results) <= "2015-10-09"


def test_rankings_are_those_of_the_embedded_engine(served, library):
    draft = sample_file("harrow").read_text().split("JUDGMENT")[1][:600]
    for ask in (
        lambda x: x.similar("fictional-pipit", Options(k=3)),
        lambda x: x.recommend(draft, options=Options(k=3)),
        lambda x: x.search("bail"),
    ):
        assert ids(ask(served)) == ids(ask(library))


def test_keywords_narrow_a_similar_case(served):
    assert ids(served.search('"criminal liability"', like="fictional-pipit")) == ["quill"]


def test_filtered_knn_is_exact_on_a_small_collection(served):
    snapshot = served.snapshot()
    scope, cosines = Scope(30, (0, 1, 2), 20100101), snapshot.models.vectors.built @ snapshot.models.vectors[0]
    [hits] = engine_of(snapshot).run([VectorRequest(snapshot.models.vectors[0], scope, 5)])
    expected = [row for row in np.argsort(-cosines) if row > 2 and snapshot.cases.days[row] < 20100101][:5]
    assert hits.rows.tolist() == expected
    assert hits.scores == pytest.approx(cosines[expected], abs=1e-3)


def test_letters_beyond_ascii_reach_the_engine(on_engine, tmp_path):
    root = on_engine()
    add(root, [write_all(tmp_path, {"न्याय": f"{NEW_CASE}4. The fee of ₹500 for the café 🦷 is जमानत.\n"})])
    assert [ids(Library(root).search(word)) for word in ("जमानत", "café")] == [["न्याय"], ["न्याय"]]


def test_add_and_remove(on_engine, tmp_path):
    root, new = on_engine(), write_all(tmp_path, {"walnut": NEW_CASE})
    served = Library(root)
    assert add(root, [new]).added == ["walnut"]
    assert ids(served.search("molar")) == ["walnut"]
    assert served.show("walnut").cites == ["fictional-lantern"]
    assert "walnut" in ids(served.similar("fictional-marigold", Options(k=5, any_date=True, ranker="knn")))
    assert remove(root, ["fictional-copper"]).cases == 30
    assert set(ids(served.search("cheque"))) == {"tally", "nutmeg"}
    assert "copper" not in ids(served.recommend("a dishonoured cheque", options=ALL))
    assert served.show("fictional-tally").outside == ["Copperleaf Traders v Bellwether, (2002) 1 FictLR 172"]
    revision = served.snapshot().manifest.revision
    assert (add(root, [new]).added, remove(root, ["fictional-copper"]).removed) == ([], [])
    assert served.snapshot().manifest.revision == revision
    add(root, [sample_file("copper")])
    assert set(served.show("fictional-copper").cited_by) == {"fictional-tally", "fictional-nutmeg"}
    assert ids(served.search("cheque", options=Options(sort="citations"))) == ["copper", "tally", "nutmeg"]


def test_replace_and_undo(on_engine, tmp_path):
    root = on_engine()
    served = Library(root)

    def found():
        return [set(ids(served.search(word))) for word in ("hundi", "cheque", "molar")]

    corrected = sample_file("copper").read_text().replace("cheque", "hundi")
    add(root, [write_all(tmp_path, {"fictional-copper": corrected, "walnut": NEW_CASE})], replace_held=True)
    assert found() == [{"copper"}, {"tally", "nutmeg"}, {"walnut"}]
    undo(root)
    assert found() == [set(), CHEQUES, set()]
    undo(root)
    assert found() == [{"copper"}, {"tally", "nutmeg"}, {"walnut"}]


@pytest.mark.parametrize("innermost", ["cheque", "dishon* /s cheque", "s. 138 NI Act", '"cheque dishonoured funds"~2'])
def test_twelve_brackets(served, library, innermost):
    query = f"tourniquet OR {innermost} NOT swab"
    for _ in range(12):
        query = f"cataract OR court NOT molar NOT ({query})"
    for like in ((), "fictional-nutmeg"):
        options = Options(k=50, filters={"court": ["Fictional Supreme Court of Aranya"]})
        assert set(ids(served.search(query, like, options))) == set(ids(library.search(query, like, options))) != set()


def test_a_loose_phrase_means_the_same_everywhere(served):
    """Against a plain reading of the rule, on words that are picked from near each other in the sample."""
    snapshot, chance = served.snapshot(), random.Random(0)
    texts = {
        snapshot.cases.ids[row]: list(map(snapshot.term_counts.term, snapshot.store.terms(row).tokens))
        for row in range(30)
    }

    def holds(text, phrase, slop):
        choices = product(*([place for place, term in enumerate(text) if term == wanted] for wanted in phrase))
        shifts = ([at - n for n, at in enumerate(places)] for places in choices if len(set(places)) == len(phrase))
        return any(max(shift) - min(shift) <= slop for shift in shifts)

    matched = 0
    for _ in range(60):
        text = [term for term in chance.choice(list(texts.values())) if snapshot.analyser.terms(term) == [term]]
        start, slop = chance.randrange(len(text) - 6), chance.randint(1, 4)
        places = chance.sample(range(start, start + 5), chance.randint(2, 3))
        phrase = [text[place] for place in (sorted(places) if chance.random() < 0.6 else places)]
        if snapshot.analyser.terms(" ".join(phrase)) == phrase:
            found = served.search(f'"{" ".join(phrase)}"~{slop}', options=ALL)
            assert {one.id for one in found.results} == {name for name in texts if holds(texts[name], phrase, slop)}
            matched += bool(found.results)
    assert matched > 25


@pytest.mark.parametrize("size", [1, 3, 50])
def test_a_date_limit_gives_the_best_of_the_cases_before_it(served, size):
    snapshot, query = served.snapshot(), any_term("terms", ["court", "section", "chequ", "doctor", "appel"])
    count, days = len(snapshot.cases), snapshot.cases.days
    [every] = engine_of(snapshot).run([TextRequest(query, Scope(count), count)])
    assert len(every.rows) > count // 2
    for day in days.tolist():
        scope = Scope(count, tuple(every.rows[:2].tolist()), day)
        [hits] = engine_of(snapshot).run([TextRequest(query, scope, size)])
        assert hits.rows.tolist() == every.rows[scope.admits(every.rows, days)][:size].tolist()


@pytest.mark.parametrize("count", range(8))
def test_the_embedded_engine_pairs_each_two_neighbours_as_a_cluster_does(count):
    terms = random.Random(count).choices(["bail", "a", "498a", "जमानत"], k=count)
    assert sorted(word_pairs(" ".join(terms)).split()) == sorted(f"{one}_{other}" for one, other in pairwise(terms))


def test_many_broad_wildcards_stay_within_an_engine_s_limit(on_engine, tmp_path):
    roots = [f"zq{letter}" for letter in "abcdefghijklmn"]
    endings = ["".join(letters) + "x" for letters in product("bdfgkmnprt", "aiouw", "kp")]
    every_word = " ".join(root + ending for root in roots for ending in endings)
    last_words = " ".join(root + max(endings) for root in roots)
    common = " ".join(root + ending for root in roots for ending in sorted(endings)[:50])
    add(root := on_engine(), [write_all(tmp_path, {"every": every_word, "last": last_words, "common": common})])
    for joined in (" ", " OR "):
        assert set(ids(Library(root).search(joined.join(f"{one}*" for one in roots)))) == {"every", "last", "common"}
