"""The SDK's own client, for tests that do not await."""

import os
import sys
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

import httpx2
from anyio.from_thread import start_blocking_portal
from mcp import Client, StdioServerParameters
from mcp.client.streamable_http import streamable_http_client

from legalsim import Library
from legalsim_ui.mcp.server import create_server
from support.serving import serving

TOKEN = "open sesame"


class Assistant:
    """The client checks each structured answer against the tool's schema."""

    def __init__(self, portal, client):
        self._portal, self.client = portal, client

    def tools(self):
        return self._portal.call(self.client.list_tools).tools

    def call(self, name, **arguments):
        return self._portal.call(self.client.call_tool, name, arguments)

    def ask(self, name, **arguments):
        result = self.call(name, **arguments)
        assert not result.is_error, result.content
        return result.structured_content

    def fault(self, name, **arguments):
        result = self.call(name, **arguments)
        assert result.is_error and result.structured_content is None
        return result.content[0].text

    def pages(self, name, **arguments):
        offset = 0
        while offset is not None:
            yield (page := self.ask(name, **arguments, offset=offset))
            offset = page.get("next_offset")


@contextmanager
def over_http(collection, python=sys.executable):
    """Yields the URL and the process."""
    with (
        patch.dict(os.environ, LEGALSIM_TOKEN=TOKEN),
        serving(collection, "--http", python=python, name="mcp") as (url, process, _),
    ):
        yield f"{url}/mcp", process


@contextmanager
def connected(collection, transport="in process", mode="auto", python=sys.executable):
    with ExitStack() as stack:
        portal = stack.enter_context(start_blocking_portal())
        if transport == "stdio":
            arguments = ["-m", "legalsim_ui", "mcp", "-c", str(collection)]
            # A client passes on few variables by itself, and the server must find the same model as the tests do.
            settings = {name: value for name, value in os.environ.items() if name.startswith(("LEGALSIM_", "HF_"))}
            server = StdioServerParameters(command=str(python), args=arguments, env=settings)
        elif transport == "http":
            url, _ = stack.enter_context(over_http(collection, python))
            http = httpx2.AsyncClient(headers={"Authorization": f"Bearer {TOKEN}"}, timeout=120, trust_env=False)
            server = streamable_http_client(
                url, http_client=stack.enter_context(portal.wrap_async_context_manager(http))
            )
        else:
            server = create_server(Library(collection))
        yield Assistant(portal, stack.enter_context(portal.wrap_async_context_manager(Client(server, mode=mode))))
