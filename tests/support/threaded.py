"""A WSGI application under the real server, on loopback, in a thread of the test's process."""

import threading
from contextlib import contextmanager

from legalsim_ui.web.server import create_server


@contextmanager
def serving_in_a_thread(app):
    """Yield the port on 127.0.0.1 at which the application is served."""
    server = create_server(app, "127.0.0.1", 0, threads=2)
    threading.Thread(target=server.run, daemon=True).start()
    try:
        yield int(server.effective_port)
    finally:
        server.task_dispatcher.shutdown()
        # Closing a socket from another thread would break the server's `select`.
        server.trigger.pull_trigger(server.close)
