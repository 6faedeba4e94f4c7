"""The MCP server over HTTP, behind the same access policy as the pages."""

import socket

import uvicorn
from mcp.server import Server
from mcp.server.transport_security import TransportSecuritySettings
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from legalsim_ui.access import TOKEN_NEEDED, AccessPolicy, RequestSource

PATH = "/mcp"
_LARGEST_REQUEST = 25 << 20  # bytes, as for an upload to the pages
_SECONDS_TO_FINISH = 10


def _refusal(request: Request, policy: AccessPolicy) -> JSONResponse | None:
    host = request.headers.get("Host", "")
    source = RequestSource(
        hosts=(host,),
        clients=(request.client.host if request.client else "",),
        server_origin=f"{request.scope['scheme']}://{host}",
        origin=request.headers.get("Origin"),
        fetch_site=request.headers.get("Sec-Fetch-Site"),
    )
    # The protocol requires the origin to be checked for every method.
    reason = policy.refusal(source, allow_cross_origin=False)
    if reason:
        return JSONResponse({"error": reason}, 403)
    # Starlette decodes a header as Latin-1, and clients send the token in UTF-8.
    authorization = request.headers.get("Authorization", "").encode("latin-1").decode(errors="replace")
    if not policy.is_bearer_of_token(authorization):
        return JSONResponse({"error": TOKEN_NEEDED}, 401, {"WWW-Authenticate": "Bearer"})
    return None


def _guarded(app: ASGIApp, policy: AccessPolicy) -> ASGIApp:
    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        refusal = None if scope["type"] == "lifespan" else _refusal(Request(scope), policy)
        await (refusal or app)(scope, receive, send)

    return guard


def listen(host: str, port: int) -> socket.socket:
    """Return a socket that listens on `host` and `port`."""
    return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)


def run_over_http(server: Server, listening: socket.socket, policy: AccessPolicy) -> None:
    """Answer on the socket until stopped. No sessions are kept, so several servers can stand behind one address."""
    app = server.streamable_http_app(
        streamable_http_path=PATH,
        json_response=True,
        stateless_http=True,
        max_request_body_size=_LARGEST_REQUEST,
        # The access policy checks the host and the origin in place of the SDK.
        transport_security=TransportSecuritySettings(enable_dns_rebinding_protection=False),
    )
    settings = uvicorn.Config(
        _guarded(app, policy), log_level="warning", ws="none", timeout_graceful_shutdown=_SECONDS_TO_FINISH
    )
    uvicorn.Server(settings).run([listening])
