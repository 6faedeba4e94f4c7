"""The commands `serve` and `mcp --http`: the tokens that they make, their host names, and large uploads."""

import http.client
import json
import re
import socket
import tempfile
import threading
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from starlette.testclient import TestClient

from legalsim_ui.mcp import http_server
from legalsim_ui.web import server
from legalsim_ui.web.app import UPLOAD_BYTES, create_app
from support.threaded import serving_in_a_thread

MCP_HEADERS = {"Accept": "application/json, text/event-stream"}
MCP_HANDSHAKE = {
    "jsonrpc": "2.0",
    "id": 1,
    "method": "initialize",
    "params": {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": {"name": "test", "version": "1"}},
}


@pytest.fixture
def start(sample, run, monkeypatch):
    """Run a command up to the point where it would listen, and return its application and what it printed."""
    apps = []

    def create_server(app, *_):
        apps.append(app)
        return SimpleNamespace(run=lambda: None)

    monkeypatch.delenv("LEGALSIM_TOKEN", raising=False)
    monkeypatch.delenv("LEGALSIM_ALLOWED_HOSTS", raising=False)
    monkeypatch.setattr(socket, "gethostname", lambda: "Chambers")
    monkeypatch.setattr(socket, "getfqdn", lambda: "chambers.firm.example")
    monkeypatch.setattr(server, "create_server", create_server)
    monkeypatch.setattr(http_server, "listen", lambda *address: SimpleNamespace(getsockname=lambda: address))
    monkeypatch.setattr(http_server.uvicorn.Server, "run", lambda self, _: apps.append(self.config.app))

    def command(*arguments):
        printed = run(*arguments, "-c", sample).err
        return apps.pop(), printed

    return command


@pytest.mark.parametrize(
    "options",
    [("--host", host) for host in ("0.0.0.0", "::", "", "*", "192.0.2.7", "chambers")]
    + [("--allow-host", "a.example")],
    ids=" ".join,
)
def test_beyond_loopback_a_token_is_made_and_each_printed_address_signs_in(start, options):
    app, printed = start("serve", *options)
    addresses = re.findall(r"(http://\S+)(/sign-in\?token=\w{32,})", printed)
    assert addresses
    for origin, path in addresses:
        client = app.test_client()
        client.environ_base["REMOTE_ADDR"] = "192.0.2.8"
        assert client.get(f"{origin}/").status_code == 401
        assert client.get(origin + path).status_code == 303
        assert client.get(f"{origin}/").status_code == 200
    assert addresses[0][1] not in start("serve", *options)[1]


def test_on_every_address_it_answers_to_the_machine_s_names_and_to_numbers(start):
    client = start("serve", "--host", "0.0.0.0")[0].test_client()
    hosts = ["chambers", "chambers.local", "chambers.firm.example", "192.0.2.7", "[2001:db8::1]", "other.example"]
    assert [client.get("/sign-in", headers={"Host": f"{host}:8000"}).status_code for host in hosts] == [200] * 5 + [403]


def test_no_token_is_made_on_loopback_and_a_given_one_is_never_printed(start, monkeypatch):
    app, printed = start("serve")
    assert "token" not in printed and app.test_client().get("/").status_code == 200
    assert app.test_client().get("http://chambers/").status_code == 403
    monkeypatch.setenv("LEGALSIM_TOKEN", "open-sesame")
    app, printed = start("serve", "--host", "0.0.0.0")
    assert "open-sesame" not in printed
    assert app.test_client().get("/", headers={"Authorization": "Bearer open-sesame"}).status_code == 200


@pytest.mark.parametrize("host", ["127.0.0.1", "0.0.0.0"])
def test_mcp_makes_a_token_and_has_the_same_guards(start, host):
    app, printed = start("mcp", "--http", "--host", host, "--allow-host", "law.example")
    bearer = {"Authorization": f"Bearer {re.search('[0-9a-f]{48}', printed)[0]}"}
    with TestClient(app, base_url="http://127.0.0.1:8001", headers=MCP_HEADERS) as client:
        for allowed in ({}, {"Host": "law.example"}, {"Origin": "http://127.0.0.1:8001"}):
            assert client.post("/mcp", json=MCP_HANDSHAKE, headers=bearer | allowed).status_code == 200
        refused = [
            {"Host": "other.example"},
            {"Host": "other.example", "X-Forwarded-Host": "localhost"},
            {"Origin": "http://127.0.0.1:8002"},
            {"Origin": "null"},
            {"Sec-Fetch-Site": "same-site"},
        ]
        for method in ("GET", "POST", "DELETE"):
            for path in ("/mcp", "/elsewhere"):
                assert client.request(method, path).status_code == 401
                assert {client.request(method, path, headers=bearer | one).status_code for one in refused} == {403}


def test_compose_publishes_only_the_ui_on_loopback_at_the_port_that_it_prints(start):
    services = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())["services"]
    published = {name: service for name, service in services.items() if "ports" in service}
    assert published.keys() == {"ui", "ui-opensearch"}
    for service in published.values():
        app, printed = start(*service["command"])
        port = re.search(r"http://127.0.0.1:(\d+)/sign-in\?token=", printed)[1]
        assert service["ports"] == [f"127.0.0.1:{port}:{port}"]
        health = re.search(rf"http://127.0.0.1:{port}/[^']+", service["healthcheck"]["test"][-1])[0]
        assert [app.test_client().get(url).status_code for url in (health, "/")] == [200, 401]


def test_no_upload_or_answer_goes_to_a_temporary_file(sample, monkeypatch):
    spilled = threading.Event()
    app = create_app(sample)
    app.add_url_rule("/large", view_func=lambda: bytes(UPLOAD_BYTES))
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda *_, **__: spilled.set())
    with (
        serving_in_a_thread(app) as port,
        closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection,
    ):
        for body in (bytes(server.LARGEST_BODY - 1), (bytes(1 << 20) for _ in range(30))):
            connection.request("POST", "/api/v1/check", body, {"Content-Type": "application/json"})
            answer = connection.getresponse()
            assert (answer.status, "the limit is 25 MB" in json.load(answer)["error"]) == (413, True)
        connection.request("GET", "/large")
        assert len(connection.getresponse().read()) == UPLOAD_BYTES
    assert not spilled.is_set()


def test_a_far_larger_upload_is_refused_before_it_is_sent(sample):
    with (
        serving_in_a_thread(create_app(sample)) as port,
        closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as connection,
    ):
        connection.request("POST", "/api/v1/check", headers={"Content-Length": str(1 << 32)})
        answer = connection.getresponse()
        assert answer.status == 413 and b"Too Large" in answer.read()
