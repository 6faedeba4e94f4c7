"""The server over HTTP, behind the access token."""

import hmac
import socket

import uvicorn
from mcp.server import Server
from mcp.server.transport_security import TransportSecuritySettings
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Receive, Scope, Send

PATH = "/mcp"
_LARGEST_REQUEST = 25 << 20  # bytes, as for an upload to the pages
_SECONDS_TO_FINISH = 10
# Any host name is allowed, for a proxy's sake: a page that rebinds its name to this address still lacks the token.
_NO_OTHER_SITES = TransportSecuritySettings(
    validate_host=False, allowed_origins=[f"http://{host}:*" for host in ("127.0.0.1", "localhost", "[::1]")]
)
_REFUSAL = JSONResponse(
    {"error": "Send the access token as 'Authorization: Bearer TOKEN'."}, 401, {"WWW-Authenticate": "Bearer"}
)


def _guarded(app: ASGIApp, token: str) -> ASGIApp:
    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        scheme, _, given = dict(scope.get("headers", ())).get(b"authorization", b"").partition(b" ")
        is_let_in = scheme.lower() == b"bearer" and hmac.compare_digest(given, token.encode())
        await (app if is_let_in or scope["type"] == "lifespan" else _REFUSAL)(scope, receive, send)

    return guard


def listen(host: str, port: int) -> socket.socket:
    return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)


def run_over_http(server: Server, listening: socket.socket, token: str) -> None:
    """It keeps no sessions, so that several servers can stand behind one address."""
    app = server.streamable_http_app(
        streamable_http_path=PATH,
        json_response=True,
        stateless_http=True,
        max_request_body_size=_LARGEST_REQUEST,
        transport_security=_NO_OTHER_SITES,
    )
    settings = uvicorn.Config(
        _guarded(app, token), log_level="warning", ws="none", timeout_graceful_shutdown=_SECONDS_TO_FINISH
    )
    uvicorn.Server(settings).run([listening])
