"""Pushing to, and living with, real clusters."""

import json
import re
import shutil
import subprocess
import threading
from functools import partial
from pathlib import Path

import numpy as np
import pytest
import trustme

from legalsim.errors import BuildMismatchError, EngineError, InputError
from legalsim_indexer.build import build, rebuild
from legalsim_indexer.change import add, remove
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_indexer.undo import undo
from legalsim_plugin.collection.manifest import FORMAT
from legalsim_plugin.engines import admin, bulk, connection
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.connection import connect
from legalsim_plugin.engines.protocol import Scope, VectorRequest
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from legalsim_ui.cli.build import SAMPLE
from legalsim_ui.web.app import create_app
from support.crashes import run_until
from support.needs import DATA, needs_data
from support.relay import relay
from support.servers import SERVERS, call, free_port
from support.texts import NEW_CASE, format_1, holdings, ids, write_all


def indexes(url, alias):
    """The indexes of cases. One of passages, or of files, must have its own among them."""
    names = set(call(f"{url}/{alias}-*/_alias"))
    of_cases = {name.removesuffix("-citing").removesuffix("-passages").removesuffix("-files") for name in names}
    assert of_cases <= names
    return sorted(of_cases)


def test_searches_go_on_through_a_push(collection, url, alias):
    push(collection, Destination(url, alias, shards=2, replicas=0))
    [old], served, answers = indexes(url, alias), Library(collection), []
    settings = call(f"{url}/{old}/_settings")[old]["settings"]["index"]
    assert (settings["number_of_shards"], settings["number_of_replicas"]) == ("2", "0")
    pusher = threading.Thread(target=push, args=(collection, Destination(url, alias)))
    pusher.start()
    while pusher.is_alive():
        answers.append(served.search("cheque").total)
    assert set(answers) == {3}
    assert list(call(f"{url}/{alias}/_alias")) == indexes(url, alias) != [old]


def test_an_index_of_someone_else_s_is_never_touched(collection, url, alias):
    for name in (alias, f"{alias}2-theirs"):
        call(f"{url}/{name}", "PUT")
    with pytest.raises(InputError, match="did not make"):
        push(collection, Destination(url, alias))
    for _ in range(2):
        push(collection, Destination(url, f"{alias}2"))
    assert {alias, f"{alias}2-theirs"} < set(call(f"{url}/{alias}*/_alias"))


def test_models_and_index_from_different_builds(collection, url, alias, tmp_path):
    push(collection, Destination(url, alias))
    build(shutil.copytree(collection, tmp_path / "copy"), [SAMPLE], destination=Destination(url, alias))
    with pytest.raises(BuildMismatchError, match=r"has build \w+ instead"):
        Library(collection).search("cheque")


def test_back_off_and_rejections(collection, url, alias, monkeypatch):
    monkeypatch.setattr(connection, "FIRST_PAUSE", 0.01)
    busy = {"items": [{"index": {"status": 429, "error": {"type": "rejected_execution"}}}] * 30}
    refusals = [(429, b"{}"), (200, json.dumps(busy).encode())]
    with relay(url, lambda path, body: refusals.pop() if "_bulk" in path and refusals else None) as (address, _):
        push(collection, Destination(address, alias))
        assert not refusals and call(f"{url}/{alias}/_count")["count"] == 30
    with pytest.raises(EngineError, match=r"rejected 2 document\(s\):\nx: .*\ny: "):
        bulk.write(connect(url), alias, [{"id": "x", "day": "soon"}, {"id": "fine"}, {"id": "y", "vector": [1]}])


def test_round_trips_do_not_grow_with_k_and_the_api_key_is_sent(collection, url, alias, monkeypatch):
    monkeypatch.setenv("LEGALSIM_ENGINE_API_KEY", "c2VjcmV0")
    with relay(url) as (address, seen):
        push(collection, Destination(address, alias))
        for k in (1, 25):
            seen.clear()
            assert len(Library(collection).similar("fictional-harrow", Options(k=k)).results) == k
            assert [headers["authorization"] for _, headers in seen] == ["ApiKey c2VjcmV0"]
    assert "c2VjcmV0" not in (collection / "manifest.json").read_text()


def test_a_cluster_that_is_down_or_slow(collection, url, alias, run, monkeypatch):
    slow = threading.Event()
    with relay(url, lambda path, body: "_msearch" in path and slow.wait(20) and (200, b"{}")) as (address, _):
        push(collection, Destination(address, alias))
        monkeypatch.setenv("LEGALSIM_ENGINE_TIMEOUT", "0.2")
        assert "did not answer within 0.2 seconds" in run("search", "bail", "-c", collection).err
        slow.set()
    client = create_app(collection).test_client()
    for path in ("/search?q=bail", "/api/v1/search?q=bail", "/api/v1/health"):
        assert client.get(path).status_code == 503
    assert "is not answering" in client.get("/search?q=bail").text


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ("http://me:hunter2@127.0.0.1:1", "not in the URL"),
        ("127.0.0.1:1", "looks like"),
        ("http://127.0.0.1:{}", "not answering"),
    ],
)
def test_a_bad_address_fails_before_the_build(run, tmp_path, address, message):
    done = run("index", "--sample", "--engine", address.format(free_port()), "-c", tmp_path / "c")
    assert (done.code, message in done.err, "hunter2" in done.err, (tmp_path / "c").exists()) == (2, True, False, False)


def test_a_killed_push_or_add_leaves_the_old_index_serving(collection, cluster_url, alias, tmp_path):
    url = cluster_url("elasticsearch8")
    pushing = ["push", url, "--index", alias, "-c", collection]
    push(collection, Destination(url, alias))
    steps = run_until(pushing)[1]
    for point in sorted({*range(1, steps, 22), *range(steps // 2 + 2, steps // 2 + 26, 3), steps - 1}):
        run_until(pushing, kill_at=point)
        assert Library(collection).search("cheque").total == 3
        assert call(f"{url}/{alias}/_count")["count"] == 30
    assert run_until(pushing)[0] == 0 and len(indexes(url, alias)) == 1
    # A document beyond the last row is what an `add` leaves if it dies before its switch.
    bulk.write(connect(url), alias, [{"id": "stray", "row": 30, "day": 0, "terms": "molar"}])
    assert Library(collection).search("molar").total == 0
    assert run_until(["add", write_all(tmp_path / "new", {"walnut": NEW_CASE}), "-c", collection])[0] == 0
    assert ids(Library(collection).search("molar")) == ["walnut"]


@pytest.mark.parametrize("name", SERVERS)
def test_the_documented_query_gives_similar_and_uncited(collection, cluster_url, alias, name):
    url = cluster_url(name)
    push(collection, Destination(url, alias))
    page = (Path(__file__).parents[2] / "docs/operators/clusters.md").read_text()
    fetch, elasticsearch, opensearch = re.findall(r"```\nPOST /legalsim/_search\n(.*?)```", page, re.S)
    [hit] = call(f"{url}/{alias}/_search", "POST", json.loads(fetch))["hits"]["hits"]
    query = (opensearch if name == "opensearch" else elasticsearch).replace(
        '"index": "legalsim"', f'"index": "{alias}"'
    )
    vector = hit["_source"].get("vector") or hit["fields"]["vector"]
    hits = call(f"{url}/{alias}/_search", "POST", json.loads(query.replace("VECTOR", json.dumps(vector))))["hits"][
        "hits"
    ]
    expected = Library(collection).similar("fictional-indigo", Options(ranker="knn"))
    assert [hit["_id"] for hit in hits] == [result.id for result in expected.results]


@needs_data
def test_real_judgments_on_elasticsearch(expert_collection, cluster_url, alias, run, tmp_path):
    root = shutil.copytree(expert_collection, tmp_path / "c")
    zips = [DATA / "expert-pairs/validation.zip", DATA / "expert-pairs/test.zip"]
    assert (
        run("index", *zips, "--engine", cluster_url("elasticsearch8"), "--index", alias, "-c", root, "--json").json[
            "cases"
        ]
        == 295
    )
    found = ids(Library(root).similar("2013_S_397", Options(k=100)))
    assert "2009_M_311" in found[:3] and not {"2005_S_628", "2010_B_40"} & set(found)


def test_tls_and_a_password(collection, new_server, monkeypatch, tmp_path):
    with new_server("elasticsearch8") as server:
        authority = trustme.CA()
        authority.cert_pem.write_to_path(tmp_path / "ca.pem")
        certificate = authority.issue_cert("127.0.0.1")
        certificate.private_key_pem.write_to_path(server.home / "config/key.pem")
        certificate.cert_chain_pems[0].write_to_path(server.home / "config/cert.pem")
        server.command("elasticsearch-keystore", "add", "-xf", "bootstrap.password", stdin=subprocess.PIPE).communicate(
            b"open-sesame"
        )
        tls = {"enabled": "true", "key": "key.pem", "certificate": "cert.pem"}
        server.start({"xpack.security.enabled": "true"} | {f"xpack.security.http.ssl.{k}": v for k, v in tls.items()})
        url = server.url.replace("http", "https")
        for name, value in {"CA": tmp_path / "ca.pem", "USER": "elastic", "PASSWORD": "open-sesame"}.items():
            monkeypatch.setenv(f"LEGALSIM_ENGINE_{name}", str(value))
        server.wait(lambda: connect(url).request("GET", "/_cluster/health?wait_for_status=yellow"))
        push(collection, Destination(url))
        assert Library(collection).search("cheque").total == 3
        assert "sesame" not in (collection / "manifest.json").read_text()
        monkeypatch.setenv("LEGALSIM_ENGINE_PASSWORD", "wrong-guess")
        with pytest.raises(EngineError, match=r"refused access \(401\)"):
            Library(collection).search("cheque")
        monkeypatch.delenv("LEGALSIM_ENGINE_CA")
        with pytest.raises(EngineError, match="TLS"):
            Library(collection).search("cheque")


def test_two_nodes_go_on_answering_when_one_stops(collection, new_server):
    with new_server("elasticsearch8") as first, new_server("elasticsearch8") as second:
        shared = {"discovery.type": "multi-node", "discovery.seed_hosts": f"127.0.0.1:{first.transport}"}
        first.start(shared | {"node.name": "first", "cluster.initial_master_nodes": "first"})
        second.start(shared | {"node.name": "second", "node.roles": "data"})
        second.wait(lambda: call(f"{first.url}/_cluster/health?wait_for_nodes=2&timeout=2s"))
        second.wait()
        push(collection, Destination(f"{second.url},{first.url}", shards=2, replicas=1))
        call(f"{first.url}/_cluster/health?wait_for_status=green&timeout=120s")
        served = Library(collection)
        before = ids(served.similar("fictional-indigo", Options(k=3)))
        second.stop()
        assert [ids(served.similar("fictional-indigo", Options(k=3))) for _ in range(10)] == [before] * 10


def test_format_1_is_migrated_by_a_push_and_had_back(url, alias, tmp_path):
    before, served = holdings(format_1(tmp_path)), Library(tmp_path)
    for change in (partial(push, destination=Destination(url, alias, shards=2, replicas=0)), undo, undo, rebuild):
        was_old = served.snapshot().manifest.format == 1
        change(tmp_path)
        manifest, [index] = served.snapshot().manifest, indexes(url, alias)
        expected = (1, None) if change is undo and not was_old else (FORMAT, index)
        assert (manifest.format, manifest.cluster and manifest.cluster.index) == expected
        assert holdings(tmp_path) == before
        assert call(f"{url}/{index}/_settings")[index]["settings"]["index"]["number_of_shards"] == "2"
        assert set(ids(served.search('"informed consent"'))) == {"juniper", "pipit"}
        assert "marigold" in ids(served.recommend("A surgeon left a swab in the abdomen of a patient."))[:3]


def test_an_erased_case_is_in_no_index_of_the_cluster(url, alias, collection):
    def everything():
        found = call(f"{url}/{alias}-*/_search?size=5000")["hits"]["hits"]
        return json.dumps(found), set(call(f"{url}/{alias}-*/_settings"))

    push(collection, Destination(url, alias))
    documents, old_indexes = everything()
    assert "tourniquet in place" in documents
    remove(collection, ["fictional-lantern"])
    remove(collection, ["fictional-lantern"], erase=True)
    documents, new_indexes = everything()
    assert "tourniquet in place" not in documents and len(new_indexes) == 4 and not new_indexes & old_indexes
    assert Library(collection).search("cheque").total == 3


def test_a_domain_that_balances_replicas_over_three_zones(collection, new_server):
    prefix = "cluster.routing.allocation.awareness"
    zones = {f"{prefix}.attributes": "zone", f"{prefix}.force.zone.values": "a,b,c", f"{prefix}.balance": "true"}
    server = new_server("opensearch").start(zones | {"node.attr.zone": "a"}).wait()
    push(collection, Destination(server.url))
    [index] = indexes(server.url, "legalsim")
    assert call(f"{server.url}/{index}/_settings")[index]["settings"]["index"]["auto_expand_replicas"] == "0-2"
    assert Library(collection).search("cheque").total == 3
    with pytest.raises(EngineError, match="3 zones: give --replicas 2"):
        push(collection, Destination(server.url, replicas=1))
    server.stop()


def vector_field(url, alias):
    [index] = call(f"{url}/{alias}/_mapping").values()
    return json.dumps(index["mappings"]["properties"]["vector"])


def test_a_large_collection_s_vectors_are_quantised(collection, url, alias, monkeypatch, tmp_path):
    by_meaning = Options(ranker="knn", any_date=True)
    exact = Library(collection).similar("fictional-pipit", options=by_meaning).results
    push(collection, Destination(url, alias))
    assert not re.search("int8|sq", vector_field(url, alias))
    monkeypatch.setattr(admin, "QUANTISED_FROM", 30)
    push(collection, Destination(url, alias))
    assert re.search('int8_hnsw|"sq"', vector_field(url, alias))
    near = Library(collection).similar("fictional-pipit", options=by_meaning).results
    assert near[0].id == exact[0].id
    assert [one.score for one in near] == pytest.approx([one.score for one in exact], abs=1e-5)
    add(collection, [write_all(tmp_path, {"walnut": NEW_CASE})])
    snapshot = Library(collection).snapshot()
    row = snapshot.cases.row_of("walnut")
    [hits] = engine_of(snapshot).run([VectorRequest(snapshot.models.vectors[row], Scope(len(snapshot.cases)), 3)])
    assert (hits.rows[0], hits.scores[0]) == (row, pytest.approx(1))


def test_quantising_does_not_decide_which_of_the_near_cases_are_nearest(collection, url, alias, monkeypatch):
    exact = Library(collection).snapshot()
    count, width = exact.models.vectors.shape
    vectors = np.random.default_rng(0).normal(size=(200, width)).astype(np.float32)
    requests = [VectorRequest(vector / np.linalg.norm(vector), Scope(count), 5) for vector in vectors]
    nearest = [hits.rows.tolist() for hits in engine_of(exact).run(requests)]
    monkeypatch.setattr(admin, "QUANTISED_FROM", count)
    push(collection, Destination(url, alias))
    assert [hits.rows.tolist() for hits in engine_of(Library(collection).snapshot()).run(requests)] == nearest


def test_a_server_that_cannot_quantise_keeps_the_vectors_as_they_are(collection, url, alias, monkeypatch):
    def as_an_older_server(path, body):
        for word, reason in (
            (b"int8_hnsw", "Unknown vector index options type [int8_hnsw] for field [vector]"),
            (b'"encoder"', 'Validation Failed: 1: Invalid parameter for method "hnsw": encoder;'),
        ):
            if word in (body or b""):
                return 400, json.dumps({"error": {"type": "mapper_parsing_exception", "reason": reason}}).encode()

    monkeypatch.setattr(admin, "QUANTISED_FROM", 30)
    with relay(url, as_an_older_server) as (address, _):
        assert push(collection, Destination(address, alias)).cases == 30
    assert not re.search("int8|sq", vector_field(url, alias))
