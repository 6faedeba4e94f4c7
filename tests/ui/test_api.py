import csv
import io
import tempfile

import jsonschema
import pytest
from openapi_spec_validator import validate

from legalsim_indexer.build import build
from legalsim_plugin.library import Library
from legalsim_ui.web.app import UPLOAD_BYTES, create_app

PAIRS = b"fictional-copper,fictional-tally,0.9\nfictional-copper,fictional-wick,0.1\n"


@pytest.fixture
def client(sample):
    return create_app(sample).test_client()


def test_every_route_answers_as_described(client):
    described = client.get("/api/v1/openapi.json").json
    validate(described)
    routes = {rule.rule.replace("<case:case_id>", "{case_id}") for rule in client.application.url_map.iter_rules()}
    assert set(described["paths"]) == {route for route in routes if route.startswith("/api/")}
    query = {"q": "dying", "a": "fictional-wick", "b": "fictional-kite", "key": "s. 302 IPC", "facets": "1"}
    for path, item in described["paths"].items():
        [(method, operation)] = item.items()
        data = {"file": (io.BytesIO(PAIRS), "pairs.csv")} if method == "post" else None
        answer = client.open(path.format(case_id="fictional-wick"), method=method, query_string=query, data=data)
        assert answer.status_code == 200, path
        schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
        jsonschema.validate(answer.json, schema | {"components": described["components"]})


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/search?q=after:soon", 400),
        ("/search?q=bail&k=x", 400),
        ("/search?q=bail&k=9999", 400),
        ("/search?q=bail&offset=-1", 400),
        ("/search?q=bail&sort=x", 400),
        ("/search?like=nothing", 404),
        ("/provision?key=Nothing%2312", 404),
        ("/compare?a=fictional-kite&b=fictional-wick&method=gcn", 400),
        ("/compare?a=fictional-kite&b=fictional-wick&method=transformer:x", 400),
        ("/nowhere", 404),
    ],
)
def test_faults_get_a_message_on_pages_and_in_the_api(client, path, status):
    page, api = client.get(path), client.get(f"/api/v1{path}")
    assert (page.status_code, api.status_code) == (status, status)
    assert 'role="alert"' in page.text and api.json["error"]


def test_a_draft_is_not_stored_logged_or_taken_from_a_url(client, sample, caplog, monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", None)
    before = {path: path.stat().st_mtime_ns for path in sample.rglob("*")}
    answer = client.post("/draft", data={"file": (io.BytesIO(b"A confidential cheque. " * 30_000), "d.txt")})
    assert (answer.status_code, answer.headers["Cache-Control"]) == (200, "no-store")
    assert before == {path: path.stat().st_mtime_ns for path in sample.rglob("*")}
    assert client.post("/api/v1/recommend?text=cheque", json={}).status_code == 400
    assert client.post("/api/v1/recommend", json={"text": "cheque", "k": 2}).json["results"][1]["reasons"]
    monkeypatch.setattr(Library, "recommend", lambda self, text, *_: int(text))
    assert client.post("/draft", data={"text": "confidential"}).status_code == 500
    assert "ValueError" in caplog.text and "confidential" not in caplog.text


def test_a_get_needs_no_body_whatever_its_content_type(client):
    assert client.get("/api/v1/search?q=cheque", content_type="application/json").json["total"] == 3


def test_a_refused_draft_is_not_lost(client):
    assert "my only copy" in client.post("/draft", data={"text": "my only copy", "before": "never"}).text
    answer = client.post("/draft", data={"file": (io.BytesIO(bytes(UPLOAD_BYTES + 1)), "d.txt")})
    assert answer.status_code == 413 and "25 MB" in answer.text


def test_the_token_guards_pages_and_api(sample):
    client = create_app(sample, token="sésame").test_client()
    assert [
        client.get(path).status_code
        for path in ("/", "/case/fictional-kite", "/api/v1/search?q=bail", "/api/v1/health")
    ] == [401, 401, 401, 200]
    assert client.get("/api/v1/search?q=bail", headers={"Authorization": "Bearer wrong"}).status_code == 401
    assert client.get("/api/v1/search?q=bail", headers={"Authorization": "Bearer sésame"}).status_code == 200
    assert client.post("/sign-in", data={"token": "wrong"}).status_code == 401
    assert client.post("/sign-in", data={"token": "sésame", "target": "//elsewhere.invalid"}).location == "/"
    assert client.get("/").status_code == 200


def test_csv_is_safe_in_a_spreadsheet_and_ids_may_hold_slashes(tmp_path):
    (tmp_path / "in.jsonl").write_text(
        '{"id": "=CA 1/2020?", "title": "@SUM(1) v +Das", "text": "-2+3 was the rent of the tenant"}'
    )
    build(tmp_path / "c", [tmp_path / "in.jsonl"], fast=True)
    client = create_app(tmp_path / "c").test_client()
    [_, row] = csv.reader(client.get("/search?q=tenant&format=csv").text.splitlines())
    assert (row[1], row[2], row[9][:3]) == ("'=CA 1/2020?", "'@SUM(1) v +Das", "'-2")
    assert 'href="/case/=CA%201%2F2020%3F?' in client.get("/search?q=tenant").text
    assert client.get("/case/=CA%201%2F2020%3F").status_code == 200
