"""Real servers behind a small proxy that fails as load balancers do, and the ways of connecting to them."""

import base64
import hashlib
import json
import socket
import ssl
import subprocess
import sys
from collections import defaultdict
from contextlib import contextmanager
from itertools import cycle

import pytest
import trustme
from elasticsearch import Elasticsearch
from opensearchpy import OpenSearch

from legalsim.errors import EngineError, InputError
from legalsim_indexer.change import add
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_plugin.engines import bulk, cluster_files, connection
from legalsim_plugin.engines.connection import connect
from legalsim_plugin.library import Library
from support.relay import relay
from support.servers import call
from support.texts import NEW_CASE, ids, write_all

GATEWAY = b"<html>Bad gateway</html>"


@pytest.fixture(autouse=True)
def small_and_quick(monkeypatch):
    monkeypatch.setattr(connection, "FIRST_PAUSE", 0.002)
    monkeypatch.setattr(bulk, "_REQUEST_BYTES", 40_000)


def is_whole(collection, url, alias):
    return call(f"{url}/{alias}/_count")["count"] == 30 and Library(collection).search("cheque").total == 3


def test_a_merge_that_times_out_costs_nothing(collection, url, alias):
    with relay(url, lambda path, body: "_forcemerge" in path and (504, GATEWAY)) as (address, _):
        notes = push(collection, Destination(address, alias)).notes
        assert is_whole(collection, url, alias) and "merge" in notes[0] and "504" in notes[0]


def test_every_request_of_a_push_and_a_search_outlasts_a_bad_moment(collection, url, alias):
    turns = defaultdict(lambda: cycle([(502, GATEWAY), (503, GATEWAY), (504, GATEWAY), (429, b"{}"), None]))
    with relay(url, lambda path, body: "_forcemerge" not in path and next(turns[path, body])) as (address, _):
        push(collection, Destination(address, alias))
        assert is_whole(collection, url, alias)


def test_a_search_that_one_busy_node_refuses_is_sent_again(collection, url, alias):
    refusals = [(200, json.dumps({"responses": [{"status": 429, "error": {"type": "rejected_execution"}}]}).encode())]
    with relay(url, lambda path, body: "_msearch" in path and refusals and refusals.pop()) as (address, _):
        push(collection, Destination(address, alias))
        assert is_whole(collection, url, alias) and not refusals


def test_a_request_that_is_too_large_is_split(collection, url, alias, monkeypatch):
    monkeypatch.setattr(cluster_files, "_BLOCK_BYTES", 15_000)
    limit, refused = [32_000], []  # The listing of files and their checksums cannot be split, and must fit.

    def refuse_if_too_large(path, body):
        if len(body or b"") > limit[0]:
            refused.append(path)
            return 413, GATEWAY

    with relay(url, refuse_if_too_large) as (address, _):
        push(collection, Destination(address, alias))
        assert {"-files" in path for path in refused} == {True, False}, "both the cases and the models were split"
        assert call(f"{url}/{alias}/_count")["count"] == 30
        limit[0] = 3000
        with pytest.raises(EngineError, match=r"rejected \d+ document(?s:.*)fictional-.*in one request"):
            push(collection, Destination(address, alias))


def test_a_push_that_broke_off_goes_on_from_where_it_was(collection, url, alias):
    taken, allowed = [], [2]

    def fail_later(path, body):
        if "_bulk" in path and not any(other in path for other in ("-citing", "-passages", "-files")):
            if allowed[0] <= 0:
                return 503, GATEWAY
            allowed[0] -= 1
            taken.extend(json.loads(line)["index"]["_id"] for line in body.splitlines()[::2])

    with relay(url, fail_later) as (address, _):
        with pytest.raises(EngineError, match=r"(?s)503.*goes on from there"):
            push(collection, Destination(address, alias))
        first, allowed[0] = len(taken), 100
        assert f"{first} cases were there" in push(collection, Destination(address, alias)).notes[0]
        assert is_whole(collection, url, alias) and len(taken) == len(set(taken)) == 30
        assert len(push(collection, Destination(address, alias)).notes) == 1 and len(taken) == 60


def test_a_silent_node_is_passed_over(collection, url, alias, monkeypatch):
    monkeypatch.setenv("LEGALSIM_ENGINE_TIMEOUT", "1.5")
    with socket.create_server(("127.0.0.1", 0), backlog=64) as silent:
        kind, both = connect(url).kind, [url, f"http://127.0.0.1:{silent.getsockname()[1]}"]
        for _ in range(4):
            nodes = connection.Connection(both, kind)
            assert all(nodes.call("cluster.health")["number_of_nodes"] == 1 for _ in range(3))


@pytest.mark.parametrize("block", ["read_only_allow_delete", "write"])
def test_a_full_disk_is_called_that_at_once(collection, url, alias, block, tmp_path):
    """The first block is the one that a server sets at its flood stage. They answer 429 and 403."""
    with relay(url) as (address, seen):
        push(collection, Destination(address, alias))
        call(f"{url}/{alias}/_settings", "PUT", {f"index.blocks.{block}": True})
        seen.clear()
        with pytest.raises(EngineError, match=r"disk is full. It said: cluster_block_exception") as raised:
            add(collection, [write_all(tmp_path / "new", {"walnut": NEW_CASE})])
    assert "API_KEY" not in str(raised.value) and sum("_bulk" in path for path, _ in seen) <= 1


def test_an_unassigned_shard_is_reported_once(collection, url, alias):
    item = {"index": {"status": 503, "error": {"type": "unavailable_shards_exception", "reason": "not active"}}}

    def no_shard(path, body):
        return "_bulk" in path and (200, json.dumps({"items": [item] * (body.count(b"\n") // 2)}).encode())

    with relay(url, no_shard) as (address, _), pytest.raises(EngineError) as raised:
        push(collection, Destination(address, alias))
    assert str(raised.value).count("unavailable_shards_exception: not active") == 1


@contextmanager
def behind_tls(url, folder, name="127.0.0.1", wants_certificate=False):
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    certificate = authority.issue_cert(name)
    certificate.configure_cert(context)
    authority.cert_pem.write_to_path(folder / "ca.pem")
    authority.issue_cert("lawyer.test").private_key_and_cert_chain_pem.write_to_path(folder / "client.pem")
    if wants_certificate:
        authority.configure_trust(context)
        context.verify_mode = ssl.CERT_REQUIRED
    fingerprint = hashlib.sha256(ssl.PEM_cert_to_DER_cert(certificate.cert_chain_pems[0].bytes().decode())).hexdigest()
    with relay(url, tls=context) as (address, _):
        yield address, fingerprint


def test_tls_errors_give_their_cause(url, tmp_path, monkeypatch):
    kind = connect(url).kind
    with behind_tls(url, tmp_path, "elsewhere.test") as (address, _):
        with pytest.raises(EngineError, match=r"unable to get local issuer.*LEGALSIM_ENGINE_CA"):
            connect(address, kind).call("cluster.health")
        monkeypatch.setenv("LEGALSIM_ENGINE_CA", str(tmp_path / "ca.pem"))
        with pytest.raises(EngineError, match=r"mismatch|doesn't match"):
            connect(address, kind).call("cluster.health")


def test_a_client_certificate_and_a_fingerprint(collection, url, alias, tmp_path, monkeypatch):
    with behind_tls(url, tmp_path, wants_certificate=True) as (address, fingerprint):
        monkeypatch.setenv("LEGALSIM_ENGINE_FINGERPRINT", fingerprint)
        with pytest.raises(EngineError):
            push(collection, Destination(address, alias))
        monkeypatch.setenv("LEGALSIM_ENGINE_CLIENT_CERT", str(tmp_path / "client.pem"))
        push(collection, Destination(address, alias))
        assert is_whole(collection, url, alias)
        monkeypatch.setenv("LEGALSIM_ENGINE_FINGERPRINT", "ab" * 32)
        with pytest.raises(EngineError, match=r"TLS check: Fingerprints did not match"):
            Library(collection).search("cheque")


def test_a_proxy_that_drops_the_product_header_is_named(cluster_url):
    with (
        relay(cluster_url("elasticsearch8"), passes_product=False) as (address, _),
        pytest.raises(EngineError, match="X-Elastic-Product is missing"),
    ):
        connect(address).call("cluster.health")


def test_a_cloud_id_gives_its_address():
    cloud_id = "law:" + base64.b64encode(b"region.cloud.test:9243$deployment$kibana").decode()
    found = connect(cloud_id)
    assert (found.kind, found.urls) == ("elasticsearch", ["https://deployment.region.cloud.test:9243"])


def test_requests_to_aws_are_signed(collection, cluster_url, alias, monkeypatch):
    url = cluster_url("opensearch")
    settings = {"ACCESS_KEY_ID": "AKIDEXAMPLE", "SECRET_ACCESS_KEY": "invented", "EC2_METADATA_DISABLED": "true"}
    for name, value in settings.items():
        monkeypatch.setenv(f"AWS_{name}", value)
    monkeypatch.setenv("LEGALSIM_ENGINE_AWS_REGION", "ap-south-1")
    with relay(url) as (address, seen):
        push(collection, Destination(address, alias))
        assert is_whole(collection, url, alias)
    for _, headers in seen:
        assert headers["authorization"].startswith("AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/")
        assert "/ap-south-1/es/aws4_request" in headers["authorization"]


@pytest.mark.parametrize(
    ("name", "make"), [("elasticsearch8", Elasticsearch), ("elasticsearch9", Elasticsearch), ("opensearch", OpenSearch)]
)
def test_a_caller_s_own_client_is_all_that_is_used(collection, cluster_url, alias, name, make, tmp_path):
    client = make(cluster_url(name))
    with pytest.raises(InputError, match="Push it first"):
        Library(collection, client)
    push(collection, Destination(alias=alias), client=client)
    assert Library(collection).search("cheque").total == 3
    manifest = collection / "manifest.json"
    manifest.write_text(manifest.read_text().replace(cluster_url(name), "http://127.0.0.1:1"))
    served = Library(collection, client=client)
    add(collection, [write_all(tmp_path / "new", {"walnut": NEW_CASE})], client=client)
    assert ids(served.search("molar")) == ["walnut"]
    with pytest.raises(InputError, match="and not str"):
        push(collection, "http://127.0.0.1:1")


def test_a_client_is_imported_only_for_its_own_cluster(collection, cluster_url, alias):
    program = "import sys; from legalsim_plugin.library import Library; Library(sys.argv[1]).search('bail'); "
    program += "print(*sorted({'elasticsearch', 'opensearchpy'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", program, collection], text=True).split() == []
    push(collection, Destination(cluster_url("opensearch"), alias))
    assert subprocess.check_output([sys.executable, "-c", program, collection], text=True).split() == ["opensearchpy"]
