"""Installing and deploying, outside the checkout."""

import http.client
import json
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
import yaml

from legalsim import Library
from support.assistant import connected
from support.needs import missing
from support.servers import call
from support.serving import serving

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.slow
def test_the_main_job_runs_once_installed(source, empty_environment, tmp_path, monkeypatch):
    if source == "wheel":
        subprocess.run(
            [sys.executable, "-m", "build", "--wheel", "-o", tmp_path, ROOT], check=True, capture_output=True
        )
    elif not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    wanted = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    python = empty_environment / "bin/python"
    subprocess.run([python, "-m", "pip", "install", "-q", "--no-deps", wanted], check=True)
    # The dependencies are borrowed. Their folder's own .pth files are ignored, so the checkout stays out.
    (next(tmp_path.glob("env/lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert str(tmp_path) in subprocess.check_output(
        [python, "-c", "import legalsim; print(legalsim.__file__)"], text=True
    )
    assert (
        json.loads(subprocess.check_output(["env/bin/legalsim", "index", "--sample", "--fast", "--json"]))["cases"]
        == 30
    )
    with serving("collection", python=python) as (url, _, printed):
        assert call(f"{url}/api/v1/similar/fictional-indigo")["results"] and "Warning" not in printed
    with connected("collection", "stdio", python=python) as assistant:
        assert assistant.ask("similar", case="fictional-indigo")["results"]


@pytest.mark.parametrize(("profile", "server"), [("elasticsearch", "elasticsearch8"), ("opensearch", "opensearch")])
def test_the_compose_file_is_valid_and_its_commands_work(profile, server, cluster_url, run, tmp_path, monkeypatch):
    if not shutil.which("docker-compose"):
        missing("install docker-compose")
    config = subprocess.check_output(["docker-compose", "--profile", profile, "config"], cwd=ROOT)
    services = yaml.safe_load(config)["services"]
    indexer, ui = (services[name + "-opensearch" * (profile == "opensearch")] for name in ("indexer", "ui"))
    assert "healthcheck" in services[profile]
    [mount] = [volume for volume in indexer["volumes"] if "/cases" in str(volume)]
    cases = ROOT / (mount["source"] if isinstance(mount, dict) else mount.split(":")[0])
    local = {f"http://{profile}:9200": cluster_url(server), "/cases": cases}
    monkeypatch.setenv("LEGALSIM_COLLECTION", str(tmp_path / "c"))
    assert run(*(local.get(word, word) for word in indexer["command"])).code == 0
    monkeypatch.setenv("LEGALSIM_TOKEN", "secret")
    with serving(tmp_path / "c") as (url, _, _):
        check = [word.replace(f"http://127.0.0.1:{ui['command'][-1]}", url) for word in ui["healthcheck"]["test"][2:]]
        assert subprocess.run([sys.executable, *check]).returncode == 0


@pytest.mark.slow
def test_a_relative_folder_is_mounted_and_not_taken_for_a_volume(monkeypatch):
    if not shutil.which("docker-compose"):
        missing("install docker-compose")
    monkeypatch.setenv("CASES", "docs")
    config = yaml.safe_load(subprocess.check_output(["docker-compose", "config"], cwd=ROOT))
    [mount] = [volume for volume in config["services"]["indexer"]["volumes"] if "/cases" in str(volume)]
    assert (mount["type"], ROOT / mount["source"]) == ("bind", ROOT / "docs")


@pytest.mark.slow
@pytest.mark.parametrize(("jurisdiction", "sample"), [("us", "sample-us"), ("", "sample")])
def test_compose_passes_the_jurisdiction_to_each_indexer(jurisdiction, sample, run, tmp_path, monkeypatch):
    if not shutil.which("docker-compose"):
        missing("install docker-compose")
    monkeypatch.setenv("JURISDICTION", jurisdiction)
    config = subprocess.check_output(["docker-compose", "--profile", "opensearch", "config"], cwd=ROOT)
    services = yaml.safe_load(config)["services"]
    [option] = {services[name]["command"][2] for name in ("indexer", "indexer-opensearch")}
    assert run("index", ROOT / "ui/legalsim_ui" / sample, option, "--fast", "-c", tmp_path / "c").code == 0
    assert Library(tmp_path / "c").jurisdiction.name == (jurisdiction or "india")


@pytest.mark.slow
def test_the_server_behind_a_proxy_with_a_huge_upload_and_on_sigterm(sample, monkeypatch):
    monkeypatch.setenv("LEGALSIM_TOKEN", "secret")
    with serving(sample) as (url, process, _):

        def post(path, body, **headers):
            connection = http.client.HTTPConnection(url.removeprefix("http://"))
            connection.request("POST", path, body, {"Content-Type": "application/x-www-form-urlencoded"} | headers)
            return connection.getresponse()

        for proto in ("http", "https"):
            cookie = post("/sign-in", "token=secret", **{"X-Forwarded-Proto": proto}).headers["Set-Cookie"]
            assert ("Secure" in cookie) == (proto == "https")
        for body in (bytes(60 << 20), (bytes(1 << 20) for _ in range(60))):
            answer = post("/api/v1/check", body, Authorization="Bearer secret")
            assert (answer.status, "the limit is 25 MB" in json.load(answer)["error"]) == (413, True)
        process.terminate()
        assert process.wait(30) == 0
