"""Signing in and out in a browser.

The session cookie holds a random id, signed with a key that is derived from the access token. So every server with
the same token accepts it, and a new token ends all sessions. A server remembers the ids that signed out through it.
"""

import hmac
import re
import secrets

from flask import Blueprint, Flask, current_app, redirect, render_template, request, session, url_for
from flask.sessions import SecureCookieSessionInterface
from flask.typing import ResponseReturnValue

from legalsim_ui.access import AccessPolicy

blueprint = Blueprint("sessions", __name__)
_PATH_ON_THIS_SERVER = re.compile(r"/(?![/\\])[^\s\\]*")


class _SessionCookie(SecureCookieSessionInterface):
    def get_cookie_name(self, app: Flask) -> str:
        """Return a name that holds the port, since a browser shares its cookies between all ports of a host."""
        port = request.host.rpartition(":")[2]
        return f"legalsim-{port}" if port.isdecimal() else "legalsim"

    def get_cookie_secure(self, app: Flask) -> bool:
        """Return whether a proxy or the browser itself says that the browser uses HTTPS."""
        return request.is_secure or request.headers.get("Origin", "").startswith("https://")


def configure(app: Flask, access_policy: AccessPolicy) -> None:
    """Give the application its access policy, and the settings of its session cookie."""
    app.config.update(ACCESS_POLICY=access_policy, SIGNED_OUT=set(), SESSION_COOKIE_SAMESITE="Lax")
    app.session_interface = _SessionCookie()
    if access_policy.token:
        app.secret_key = hmac.digest(access_policy.token.encode(), b"legalsim cookie", "sha256")


def policy() -> AccessPolicy:
    """Return the access policy of the application that is answering this request."""
    return current_app.config["ACCESS_POLICY"]


@blueprint.app_template_global()
def is_signed_in() -> bool:
    """Return whether the request has the cookie of a session that has not been ended."""
    return "id" in session and session["id"] not in current_app.config["SIGNED_OUT"]


def path_on_this_server(target: str) -> str | None:
    """Return the target of a redirection if it is a path on this server, and otherwise None."""
    return target if _PATH_ON_THIS_SERVER.fullmatch(target) else None


@blueprint.route("/sign-in", methods=["GET", "POST"])
def sign_in() -> ResponseReturnValue:
    """Show the form, or start a session with the token from the form or from the address that `serve` printed."""
    target = path_on_this_server(request.values.get("target", "")) or url_for("pages.home")
    if not policy().token:
        return redirect(target, 303)
    if request.method != "POST" and "token" not in request.args:
        return render_template("sign_in.html", target=target)
    if not policy().is_token(request.values.get("token", "")):
        return render_template("sign_in.html", target=target, error="That is not the access token."), 401
    if not is_signed_in():
        session["id"] = secrets.token_urlsafe()
    return redirect(target, 303)


@blueprint.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    """End the browser's session, and refuse any copy of its cookie from now on."""
    if "id" in session:
        current_app.config["SIGNED_OUT"].add(session.pop("id"))
    return redirect(url_for("sessions.sign_in"), 303)
