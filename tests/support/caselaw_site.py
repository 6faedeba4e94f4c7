"""Invented cases laid out as the Caselaw Access Project's static site is, and a local server for them."""

import hashlib
import io
import json
import threading
import zipfile
from collections import Counter
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

SUPREME_COURT = "Supreme Court of the United States"


def a_case(title, citation, last_page, date, text, court=SUPREME_COURT, parallel=()):
    first_page = int(citation.rpartition(" ")[2])
    words = f"{title} {text}"
    return {
        "name": title,
        "name_abbreviation": title,
        "decision_date": date,
        "docket_number": f"No. {first_page}",
        "first_page": str(first_page),
        "last_page": str(last_page),
        "citations": [{"type": "official", "cite": citation}, *({"type": "parallel", "cite": one} for one in parallel)],
        "court": {"id": 1, "name": court},
        "analysis": {"word_count": len(words.split()), "char_count": len(words)},
        "provenance": {"source": "Fastcase"},
        "first_page_order": first_page + 20,
        "last_page_order": last_page + 20,
        "casebody": {"head_matter": title, "opinions": [{"type": "majority", "text": text}]},
    }


def page_of(case):
    paragraphs = "".join(f"<p>{escape(line)}</p>\n" for line in case["casebody"]["opinions"][0]["text"].splitlines())
    return (
        f'<section class="casebody" data-firstpage="{case["first_page"]}" data-lastpage="{case["last_page"]}">\n'
        f'<section class="head-matter"><h4 class="parties">{escape(case["name"])}</h4></section>\n'
        f'<article class="opinion" data-type="majority">{paragraphs}</article>\n</section>\n'
    )


def as_json(value):
    return (json.dumps(value, indent=2) + "\n").encode()


def volume_files(prefix, cases):
    """Return one volume's files by their paths. A case may have its own id, and its own HTML as "html"."""
    files, counts, listed = {}, Counter(), []
    for case in cases:
        counts[case["first_page"]] += 1
        name = f"{case['first_page']:0>4}-{counts[case['first_page']]:02}"
        case = {"id": int(hashlib.md5(f"{prefix}/{name}".encode()).hexdigest()[:11], 16), **case, "file_name": name}
        files[f"html/{name}.html"] = (case.pop("html", "") or page_of(case)).encode()
        files[f"cases/{name}.json"] = as_json(case)
        listed.append({key: value for key, value in case.items() if key != "casebody"})
    files |= {"CasesMetadata.json": as_json(listed), "VolumeMetadata.json": as_json({"volume_folder": prefix})}
    zipped = io.BytesIO()
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, data in files.items():
            archive.writestr(path.replace("cases/", "json/") if "/" in path else f"metadata/{path}", data)
    return {f"{prefix}/{path}": data for path, data in files.items()} | {f"{prefix}.zip": zipped.getvalue()}


def site_files(reporters):
    """Return a site's files. `reporters` has, for each (slug, short name, full name), the cases of each folder."""
    listed = [{"slug": slug, "short_name": short, "full_name": full} for slug, short, full in reporters]
    files = {"ReportersMetadata.json": as_json(listed)}
    for (slug, _, _), volumes in reporters.items():
        records = []
        for folder, cases in volumes.items():
            number = folder.removesuffix("-2").replace("-suppl", " Suppl.")
            redacted = cases[0]["decision_date"] > "1928"
            records.append({"volume_number": number, "volume_folder": folder, "redacted": redacted})
            files |= volume_files(f"{slug}/{folder}", cases)
        files[f"{slug}/VolumesMetadata.json"] = as_json(records)
    return files


@dataclass
class Served:
    files: dict
    manner: str = "bucket"
    """"bucket" gives MD5 ETags and ranges, "plain" neither, "proxy" weak ETags and no sizes, "no head" refuses HEAD."""
    url: str = ""
    failures: dict = field(default_factory=dict)
    """For a path, what happens to each of the next requests for it: "cut", "busy", "spoilt" or "forbidden"."""
    sent: list = field(default_factory=list)
    """The path and the first byte of each GET."""
    asked: list = field(default_factory=list)
    """The path of each request of any kind."""

    def paths(self, suffix=""):
        return sorted({path for path, _ in self.sent if path.endswith(suffix)})


class Handler(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.answer(501, b"") if self.server.site.manner == "no head" else self.do_GET()

    def do_GET(self):
        site, manner, path = self.server.site, self.server.site.manner, unquote(self.path[1:])
        site.asked.append(path)
        if path not in site.files:
            return self.answer(404, b"")
        data, is_get = site.files[path], self.command == "GET"
        etag = {"bucket": '"{}"', "proxy": 'W/"{}"'}.get(manner, "").format(hashlib.md5(data).hexdigest())
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) if manner == "bucket" else 0
        failure = site.failures[path].pop(0) if is_get and site.failures.get(path) else None
        site.sent += [(path, start)] * is_get
        if "If-Match" in self.headers and (manner != "bucket" or self.headers["If-Match"] != etag):
            return self.answer(412, b"")
        if failure in ("busy", "forbidden"):
            return self.answer(503 if failure == "busy" else 403, b"")
        data = b"?" * len(data[start:]) if failure == "spoilt" else data[start:]
        self.answer(206 if start else 200, data, etag, failure == "cut")

    def answer(self, status, data, etag="", is_cut=False):
        self.send_response(status)
        if self.server.site.manner != "proxy":
            self.send_header("Content-Length", str(len(data)))
        if etag:
            self.send_header("ETag", etag)
        self.end_headers()
        if self.command == "GET":
            with suppress(ConnectionError):
                self.wfile.write(data[: len(data) // 2] if is_cut else data)

    def log_message(self, *_):
        pass


@contextmanager
def serve_site(files, manner="bucket"):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        site = server.site = Served(files, manner)
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}, daemon=True).start()
        site.url = f"http://127.0.0.1:{server.server_port}"
        try:
            yield site
        finally:
            server.shutdown()
