"""The commands that answer until they are stopped: `serve` and `mcp`."""

import ipaddress
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

from typer import Option

from legalsim.errors import InputError
from legalsim_ui.cli.common import DEFAULT_COLLECTION, Collection, open_library, warn

Host = Annotated[str, Option(help="The address to listen on.")]
Port = Annotated[int, Option(min=0, max=65535)]


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _one_thread_a_request() -> None:
    """Requests already run side by side; threads inside each matrix product would only compete."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@contextmanager
def _listening_on(host: str, port: int) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot listen on {host}, port {port}: {error}. Choose another --host or --port.") from error


def _begin(collection: Path, host: str, port: int, path: str) -> None:
    # As a container's first process, a program gets no default action for a signal. The servers stop on SystemExit.
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    shown = f"[{host}]" if ":" in host else host
    warn([f"Serving {collection} at http://{shown}:{port}{path} (Ctrl+C stops it)"])


def serve(
    host: Host = "127.0.0.1",
    port: Port = 8000,
    threads: Annotated[int, Option(min=1, help="Requests answered at once.")] = 4,
    collection: Collection = DEFAULT_COLLECTION,
) -> None:
    """Serve the web pages and the JSON API. Set LEGALSIM_TOKEN to require an access token."""
    _one_thread_a_request()
    from legalsim_ui.web.app import create_app
    from legalsim_ui.web.server import create_server

    app = create_app(collection)
    warn(filter(None, [app.config["LIBRARY"].upgrade_note]))
    if not _is_loopback(host) and not app.config["TOKEN"]:
        warn([f"Warning: anyone who can reach {host} can use this server. Set LEGALSIM_TOKEN to require a token."])
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with _listening_on(host, port):
        server = create_server(app, host, port, threads)
    _begin(collection, host, getattr(server, "effective_port", port), "/")
    server.run()


def mcp(
    http: Annotated[bool, Option("--http", help="Listen for HTTP, behind the token in LEGALSIM_TOKEN.")] = False,
    host: Annotated[str | None, Option(help="With --http, the address to listen on; by default 127.0.0.1.")] = None,
    port: Annotated[int | None, Option(min=0, max=65535, help="With --http; by default 8001.")] = None,
    collection: Collection = DEFAULT_COLLECTION,
) -> None:
    """Offer the collection to an assistant, by the Model Context Protocol, over standard input and output or HTTP."""
    token = os.environ.get("LEGALSIM_TOKEN", "")
    if not find_spec("mcp"):
        raise InputError("Serving an assistant needs the extra `mcp`. In legalsim's folder, run: pip install '.[mcp]'")
    if not http and (host, port) != (None, None):
        raise InputError("--host and --port are for HTTP, so give --http too.")
    if http and not token:
        raise InputError("Over HTTP an access token is needed. Set LEGALSIM_TOKEN, and give the same to the client.")
    _one_thread_a_request()
    from legalsim_ui.assistant import over_http
    from legalsim_ui.assistant.server import create_server, run_over_stdio

    server = create_server(open_library(collection))
    if not http:
        return run_over_stdio(server)
    host, port = host or "127.0.0.1", 8001 if port is None else port
    with _listening_on(host, port):
        listening = over_http.listen(host, port)
    _begin(collection, host, listening.getsockname()[1], over_http.PATH)
    over_http.run_over_http(server, listening, token)
