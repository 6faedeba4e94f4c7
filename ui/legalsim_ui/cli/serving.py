"""The `serve` command."""

import ipaddress
import logging
import os
import signal
import sys
import threading
from typing import Annotated

from typer import Option

from legalsim.errors import InputError
from legalsim_ui.cli.common import DEFAULT_COLLECTION, Collection, warn


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def serve(
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535)] = 8000,
    threads: Annotated[int, Option(min=1, help="Requests answered at once.")] = 4,
    collection: Collection = DEFAULT_COLLECTION,
) -> None:
    """Serve the web pages and the JSON API. Set LEGALSIM_TOKEN to require an access token."""
    # Requests already run side by side; threads inside each matrix product would only compete.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from legalsim_ui.web.app import create_app
    from legalsim_ui.web.server import create_server

    app = create_app(collection)
    warn(filter(None, [app.config["LIBRARY"].upgrade_note]))
    if not _is_loopback(host) and not app.config["TOKEN"]:
        warn([f"Warning: anyone who can reach {host} can use this server. Set LEGALSIM_TOKEN to require a token."])
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(app, host, port, threads)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot listen on {host}, port {port}: {error}. Choose another --host or --port.") from error
    # As a container's first process, a program gets no default action for a signal. Waitress stops on SystemExit.
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    shown = f"[{host}]" if ":" in host else host
    warn([f"Serving {collection} at http://{shown}:{getattr(server, 'effective_port', port)}/ (Ctrl+C stops it)"])
    server.run()
