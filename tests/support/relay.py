"""A relay in front of a real server, which records requests and can answer some of them itself."""

import threading
import urllib.error
import urllib.request
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@contextmanager
def relay(target, intercept=lambda path, body: None, tls=None, passes_product=True):
    """Yields its URL and the requests seen. Of the server's headers, it passes on only X-Elastic-Product."""
    seen, product = [], {}

    class Handler(BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("content-length", 0))) or None
            seen.append((self.path, self.headers))
            if not (answer := intercept(self.path, body)):
                headers = {name: self.headers[name] for name in ("content-type", "accept") if name in self.headers}
                try:
                    with urllib.request.urlopen(
                        urllib.request.Request(target + self.path, body, headers, method=self.command)
                    ) as got:
                        answer = got.status, got.read()
                        if passes_product and "x-elastic-product" in got.headers:
                            product["x-elastic-product"] = got.headers["x-elastic-product"]
                except urllib.error.HTTPError as error:
                    answer = error.code, error.read()
            self.send_response(answer[0])
            self.send_header("content-type", "application/json" if answer[1].startswith(b"{") else "text/html")
            self.send_header("content-length", str(len(answer[1])))
            for name, value in product.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(answer[1])

        do_GET = do_POST = do_PUT = do_DELETE = forward

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
        try:
            yield f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}", seen
        finally:
            server.shutdown()
