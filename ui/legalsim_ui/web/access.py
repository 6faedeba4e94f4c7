"""The guard that applies the access policy to every route of the pages and the API.

Programs give the token in a bearer header, feed readers as a password, and browsers by signing in (`sessions`).
"""

from flask import Blueprint, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from legalsim_ui.access import TOKEN_NEEDED, RequestSource
from legalsim_ui.web import display, sessions

blueprint = Blueprint("access", __name__)
_NO_TOKEN_NEEDED = ("static", "sessions.sign_in", "sessions.sign_out", "api.health")
_READING_METHODS = ("GET", "HEAD", "OPTIONS")
_PLAIN_TEXT = {"Content-Type": "text/plain; charset=utf-8"}


@blueprint.before_app_request
def guard() -> ResponseReturnValue | None:
    """Return a refusal if the request may not be answered, and otherwise None."""
    policy = sessions.policy()
    reason = policy.refusal(_source(), allow_cross_origin=request.method in _READING_METHODS)
    if reason:
        return (jsonify(error=reason), 403) if request.path.startswith("/api/") else (reason, 403, _PLAIN_TEXT)
    if not policy.token or request.endpoint in _NO_TOKEN_NEEDED or _has_token():
        return None
    return _ask_for_token()


def _source() -> RequestSource:
    """Return both what the connection says and what a proxy forwarded, since any client can forge the latter."""
    direct = request.environ["werkzeug.proxy_fix.orig"]
    return RequestSource(
        hosts=(direct["HTTP_HOST"] or "", request.host),
        clients=(direct["REMOTE_ADDR"] or "", request.remote_addr or ""),
        server_origin=display.server_origin(),
        origin=request.headers.get("Origin"),
        fetch_site=request.headers.get("Sec-Fetch-Site"),
    )


def _has_token() -> bool:
    policy = sessions.policy()
    if request.blueprint == "feeds" and request.authorization and request.authorization.type == "basic":
        # A feed reader can send a password but no other header. Any user name will do.
        return policy.is_token(request.authorization.password or "")
    return policy.is_bearer_of_token(request.headers.get("Authorization", "")) or sessions.is_signed_in()


def _ask_for_token() -> ResponseReturnValue:
    if request.blueprint == "feeds":
        challenge = {"WWW-Authenticate": 'Basic realm="legalsim", charset="UTF-8"'}
        return "Give the access token as the password, with any user name.", 401, challenge | _PLAIN_TEXT
    if request.path.startswith("/api/"):
        return jsonify(error=TOKEN_NEEDED), 401, {"WWW-Authenticate": "Bearer"}
    # Signing in ends in a GET, which a route that only takes posts would refuse.
    can_return = request.url_rule is not None and "GET" in (request.url_rule.methods or ())
    target = display.changed_url(offset=request.args.get("offset")) if can_return else ""
    return render_template("sign_in.html", target=target.removesuffix("?")), 401
