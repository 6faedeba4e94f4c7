"""The court that a browser's user has named. A cookie remembers it, and the server stores nothing."""

from datetime import timedelta
from urllib.parse import quote, unquote

from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from legalsim.errors import InputError
from legalsim_plugin import Force, Library
from legalsim_plugin.options import NO_FORUM
from legalsim_plugin.requests import default_forum
from legalsim_ui.web.sessions import path_on_this_server

blueprint = Blueprint("forum", __name__)
_COOKIE_LIFETIME = timedelta(days=400)  # the longest that browsers allow


def _library() -> Library:
    return current_app.config["LIBRARY"]


def _cookie_name() -> str:
    """Return a name that holds the jurisdiction, since a browser shares its cookies between all ports of a host."""
    return f"legalsim-forum-{current_app.jinja_env.globals['jurisdiction'].name}"  # type: ignore[attr-defined]


def _standard_name(typed: str) -> str | None:
    """Return the standard name of a forum, NO_FORUM for the choice of none, or None if the words name no court."""
    try:
        return _library().forum_name(typed) or (NO_FORUM if typed else None)
    except InputError:
        return None


def remembered_forum() -> str | None:
    """Return the forum in the browser's cookie, which may be NO_FORUM, or None if it has none that can be read."""
    cookie = request.cookies.get(_cookie_name())
    return _standard_name(unquote(cookie)) if cookie else None


@blueprint.app_template_global()
def page_forum() -> str | None:
    """Return the name of the forum for this page: that of its address, of the cookie, or of the server."""
    named = request.args.get("forum") or remembered_forum() or default_forum()
    name = _standard_name(named) if named else None
    return None if name == NO_FORUM else name


@blueprint.app_template_global()
def force_here(key: str) -> Force | None:
    """Return the force of a case in this page's forum, or None if there is no forum."""
    forum = page_forum()
    return _library().force(key, forum) if forum else None


@blueprint.route("/forum", methods=["GET", "POST"])
def choose() -> ResponseReturnValue:
    """Show the form, or remember the court that was posted and return to the page that the user came from."""
    target = path_on_this_server(request.values.get("target", "")) or url_for("pages.home")
    if request.method != "POST":
        return render_template("forum.html", target=target, typed=page_forum())
    typed = "" if "forget" in request.form else request.form.get("court", "")
    try:
        name = _library().forum_name(typed) or NO_FORUM
    except InputError as error:
        return render_template("forum.html", target=target, typed=typed, error=str(error)), 400
    response = redirect(target, 303)
    response.set_cookie(_cookie_name(), quote(name), max_age=_COOKIE_LIFETIME, httponly=True, samesite="Lax")
    return response
