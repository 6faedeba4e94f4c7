"""A local server that answers as a public S3 bucket does, with short pages and failures on request."""

import hashlib
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlsplit
from xml.sax.saxutils import escape

PAGE = 2


@dataclass
class Store:
    files: dict
    url: str = ""
    failures: list = field(default_factory=list)
    """One for each of the next requests for a file: "cut", "busy", "spoilt", "absent", "whole" (Range is ignored),
    None, or a function that changes the store."""
    sent: list = field(default_factory=list)
    """The key and the first byte of each such request."""
    in_parts: bool = False
    headers: list = field(default_factory=list)
    """Those of every request."""

    def etag(self, key):
        return hashlib.md5(self.files[key]).hexdigest() + "-2" * self.in_parts

    def listing(self, query):
        prefix, entries = query["prefix"], {}
        for key in sorted(key for key in self.files if key.startswith(prefix)):
            folder, slash, _ = key.removeprefix(prefix).partition("/")
            if slash and "delimiter" in query:
                entries[folder] = f"<CommonPrefixes><Prefix>{escape(prefix + folder)}/</Prefix></CommonPrefixes>"
            else:
                facts = f"<Size>{len(self.files[key])}</Size><ETag>&quot;{self.etag(key)}&quot;</ETag>"
                facts += "<LastModified>2020-01-01T00:00:00.000Z</LastModified>"
                entries[key] = f"<Contents><Key>{escape(key)}</Key>{facts}</Contents>"
        start = int(query.get("continuation-token", "+0=")[1:-1])
        more = f"<IsTruncated>true</IsTruncated><NextContinuationToken>+{start + PAGE}=</NextContinuationToken>"
        page = "".join(list(entries.values())[start : start + PAGE]) + more * (start + PAGE < len(entries))
        return f'<ListBucketResult xmlns="http://s3.amazonaws.com/doc/2006-03-01/">{page}</ListBucketResult>'.encode()


@contextmanager
def bucket(files):
    store = Store(files)

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            store.headers.append(self.headers)
            key = unquote(self.path[1:])
            self.send_response(200 if key in store.files else 404)
            self.send_header("content-length", str(len(store.files.get(key, b""))))
            if key in store.files:
                self.send_header("etag", f'"{store.etag(key)}"')
            self.end_headers()

        def do_GET(self):
            store.headers.append(self.headers)
            address = urlsplit(self.path)
            if address.query:
                return self.answer(200, store.listing(dict(parse_qsl(address.query))))
            key, failure = unquote(address.path[1:]), store.failures.pop(0) if store.failures else None
            if callable(failure):
                failure = failure()
            if key not in store.files or failure == "absent":
                return self.answer(404, b"")
            start = 0 if failure == "whole" else int(self.headers.get("Range", "bytes=0-")[6:-1])
            store.sent.append((key, start))
            if failure == "busy" or self.headers["If-Match"] != f'"{store.etag(key)}"':
                return self.answer(503 if failure else 412, b"")
            data = store.files[key][start:]
            self.answer(206 if start else 200, b"?" * len(data) if failure == "spoilt" else data, failure == "cut")

        def answer(self, status, data, is_cut=False):
            self.send_response(status)
            self.send_header("content-length", str(len(data)))
            self.end_headers()
            self.wfile.write(data[: len(data) // 2] if is_cut else data)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}, daemon=True).start()
        store.url = f"http://127.0.0.1:{server.server_port}"
        try:
            yield store
        finally:
            server.shutdown()
