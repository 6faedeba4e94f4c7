"""Real Elasticsearch and OpenSearch servers on loopback, from their zips on Maven Central."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
import zipfile
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "legalsim" / "servers"
_ELASTICSEARCH = "org.elasticsearch.distribution.integ-test-zip:elasticsearch"
# For each server: its artefact, its plugin, and the oldest Java that runs it.
SERVERS = {
    "elasticsearch8": (f"{_ELASTICSEARCH}:8.19.3:zip", None, 17),
    "elasticsearch9": (f"{_ELASTICSEARCH}:9.2.0:zip", None, 21),
    "opensearch": (
        "org.opensearch.distribution.integ-test-zip:opensearch:3.5.0:zip",
        "org.opensearch.plugin:opensearch-knn:3.5.0.0:zip",
        21,
    ),
}
_TEST_HEAP = "512m"
# Java's options for a short life with little data. A benchmark, which asks for another heap, runs without them.
_QUICK_START = (
    "-XX:TieredStopAtLevel=1 -XX:-UseG1GC -XX:+UseSerialGC -XX:-AlwaysPreTouch"
    " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote"
)


class MissingToolError(Exception):
    pass


def java_home(oldest):
    """The oldest Java that will do: a newer one may be more than a server supports."""
    on_path = shutil.which("java")
    homes = [*Path("/usr/lib/jvm").glob("*"), *Path("/Library/Java/JavaVirtualMachines").glob("*/Contents/Home")]
    homes += [
        Path(os.environ.get("JAVA_HOME", "/nonexistent")),
        *([Path(on_path).resolve().parents[1]] if on_path else []),
    ]
    found = [
        (int(re.search(r'JAVA_VERSION="(\d+)', (home / "release").read_text())[1]), home)
        for home in homes
        if (home / "release").exists()
    ]
    usable = sorted(pair for pair in found if pair[0] >= oldest)
    if not usable:
        raise MissingToolError(f"install Java {oldest} or later")
    return usable[0][1]


def fetched(artefact):
    _, name, version, _ = artefact.split(":")
    path = CACHE / f"{name}-{version}.zip"
    if not (path.exists() and zipfile.is_zipfile(path)):
        if not shutil.which("mvn"):
            raise MissingToolError("install Maven, which fetches the servers")
        CACHE.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        command = ["mvn", "-q", "-B", "dependency:copy", f"-Dartifact={artefact}", f"-DoutputDirectory={CACHE}"]
        subprocess.run(command, check=True, cwd=CACHE)
    return path


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def call(url, method="GET", body=None):
    data = None if body is None else json.dumps(body).encode()
    with urllib.request.urlopen(
        urllib.request.Request(url, data, {"content-type": "application/json"}, method=method)
    ) as answer:
        return json.load(answer)


class Server:
    def __init__(self, name, heap=_TEST_HEAP):
        artefact, plugin, oldest = SERVERS[name]
        self.program = name.rstrip("89")
        prefix = "ES" if self.program == "elasticsearch" else "OPENSEARCH"
        options = f"-Xms{heap} -Xmx{heap}" + (f" {_QUICK_START}" if heap == _TEST_HEAP else "")
        self.environment = {
            "PATH": os.environ["PATH"],
            f"{prefix}_JAVA_HOME": str(java_home(oldest)),
            f"{prefix}_JAVA_OPTS": options,
            "CLI_JAVA_OPTS": _QUICK_START,  # for Elasticsearch's launcher, which is a Java program too
        }
        archive = fetched(artefact)
        self.folder = Path(tempfile.mkdtemp(prefix="legalsim-server-"))
        shutil.unpack_archive(archive, self.folder)
        self.home = next(self.folder.iterdir())
        if plugin:
            shutil.unpack_archive(fetched(plugin), self.home / "plugins" / "opensearch-knn")
        for script in (self.home / "bin").iterdir():
            script.chmod(0o755)
        self.port, self.transport, self.process = free_port(), free_port(), None
        self.url = f"http://127.0.0.1:{self.port}"

    def command(self, program, *arguments, **options):
        """Neither server runs as root."""
        if os.geteuid() == 0:
            subprocess.run(["chown", "-R", "nobody", self.folder], check=True)
            options |= {"user": "nobody", "extra_groups": []}
        return subprocess.Popen(
            [self.home / "bin" / program, *arguments], env=self.environment, cwd=self.home, **options
        )

    def start(self, settings=None):
        chosen = {"network.host": "127.0.0.1", "http.port": self.port, "transport.port": self.transport}
        chosen |= {"discovery.type": "single-node", "cluster.routing.allocation.disk.threshold_enabled": "false"}
        if self.program == "elasticsearch":
            chosen["xpack.security.enabled"] = "false"
        flags = [f"-E{name}={value}" for name, value in (chosen | (settings or {})).items()]
        with open(self.folder / "log", "w") as log:
            self.process = self.command(self.program, *flags, stdout=log, stderr=log, start_new_session=True)
        return self

    def wait(self, probe=None):
        deadline = time.monotonic() + 400
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                (probe or (lambda: call(f"{self.url}/_cluster/health?wait_for_status=yellow")))()
                return self
            except Exception:
                time.sleep(0.2)
        raise RuntimeError(f"{self.program} did not start:\n{(self.folder / 'log').read_text()[-3000:]}")

    def stop(self):
        if self.process and self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)
