"""The optional access token: a bearer header for programs, a cookie for browsers, a password for feed readers."""

import hmac
import re

from flask import Blueprint, current_app, jsonify, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from legalsim_ui.web.proxies import came_by_tls

blueprint = Blueprint("access", __name__)
_COOKIE = "legalsim"
_OPEN = ("static", "access.sign_in", "api.health")
_FEED_REFUSAL = (
    "Give the access token as the password, with any user name.",
    401,
    {"WWW-Authenticate": 'Basic realm="legalsim", charset="UTF-8"', "Content-Type": "text/plain; charset=utf-8"},
)


def _proof(token: str) -> str:
    """The cookie holds this rather than the token itself."""
    return hmac.new(token.encode(), b"legalsim cookie", "sha256").hexdigest()


def _is_right(proof: str) -> bool:
    return hmac.compare_digest(proof.encode(), _proof(current_app.config["TOKEN"]).encode())


@blueprint.before_app_request
def guard() -> ResponseReturnValue | None:
    if not current_app.config["TOKEN"] or request.endpoint in _OPEN:
        return None
    if request.blueprint == "feeds" and request.authorization and request.authorization.type == "basic":
        # A feed reader can send a password but no other header. Any user name will do.
        return None if _is_right(_proof(request.authorization.password or "")) else _FEED_REFUSAL
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if (scheme.lower() == "bearer" and _is_right(_proof(token))) or _is_right(request.cookies.get(_COOKIE, "")):
        return None
    if request.blueprint == "feeds":
        return _FEED_REFUSAL
    if request.path.startswith("/api/"):
        return (
            jsonify(error="Send the access token as 'Authorization: Bearer TOKEN'."),
            401,
            {"WWW-Authenticate": "Bearer"},
        )
    return render_template("sign_in.html", target="/" + request.url.split("/", 3)[-1]), 401


@blueprint.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    target = request.form.get("target", "")
    target = target if re.fullmatch(r"/(?![/\\])[^\s\\]*", target) else "/"
    proof = _proof(request.form.get("token", ""))
    if current_app.config["TOKEN"] and not _is_right(proof):
        return render_template("sign_in.html", target=target, error="That is not the access token."), 401
    response = make_response(redirect(target, 303))
    response.set_cookie(_COOKIE, proof, httponly=True, samesite="Lax", secure=came_by_tls())
    return response
