"""Reads request models and uploads from the current HTTP request. The pages and the API take the same parameters."""

from collections.abc import Mapping
from typing import Any

from flask import current_app, request
from pydantic.fields import FieldInfo

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import tidy
from legalsim_indexer.readers.documents import Document, read_document
from legalsim_indexer.readers.sources import Source, prefix_errors
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from legalsim_plugin.requests import AnyRequest, is_list, make_request, parameters_of
from legalsim_ui.web.forum import remembered_forum

MAX_RESULTS = 200  # in one response
MAX_LIST_LENGTH = 100  # values of one parameter
_URL_NAMES = {"query": "q", "first": "a", "second": "b", "provision": "key"}


def library() -> Library:
    """Return the collection that the application serves."""
    return current_app.config["LIBRARY"]


def has_client_left() -> bool:
    """Return whether the client has closed its connection. Under a server other than waitress, this is never known."""
    is_disconnected = request.environ.get("waitress.client_disconnected")
    return bool(is_disconnected and is_disconnected())


def url_name(parameter: str) -> str:
    """Return the name that a request model's parameter has in a URL or a form."""
    return _URL_NAMES.get(parameter, parameter)


def read_request(request_type: type[AnyRequest], defaults: Mapping[str, Any] | None = None, **fixed: Any) -> AnyRequest:
    """Return a request model, filled from the URL's parameters and the form or JSON body, or raise InputError.

    An empty value counts as absent, since a form sends its empty fields. `defaults` replaces the model's defaults.
    `fixed` gives the fields that the caller has read itself, such as a case id from the path or the text of a draft.
    A page's forum is by default the one that the browser remembers.
    """
    body = _json_body()
    values = dict(defaults or {}) | fixed
    parameters = parameters_of(request_type)
    if "forum" in parameters and request.blueprint != "api":
        values.setdefault("forum", remembered_forum())
    for name, parameter in parameters.items():
        if name in fixed:
            continue
        value = _parameter_value(url_name(name), parameter, body)
        if value not in (None, "", []):
            values[name] = value
        elif parameter.is_required():
            raise InputError(f"'{url_name(name)}' is needed. {parameter.description}")
    model = make_request(request_type, values)
    if isinstance(model, Options) and model.k > MAX_RESULTS:
        raise InputError(f"Ask for at most {MAX_RESULTS} results at a time.")
    return model


def _json_body() -> dict[str, Any]:
    if request.method != "POST" or not request.is_json:
        return {}
    try:
        body = request.get_json(silent=True)
    except RecursionError:
        body = None
    if not isinstance(body, dict):
        raise InputError("The request's body is not a JSON object.")
    return {name: value for name, value in body.items() if value is not None}


def _parameter_value(name: str, parameter: FieldInfo, body: dict[str, Any]) -> Any:
    """Return a parameter's value from the JSON body, or else from the URL or form, less any blank list items."""
    if not is_list(parameter):
        return body.get(name, request.values.get(name))
    values = body.get(name, request.values.getlist(name))
    if not isinstance(values, list):
        values = [values]
    values = [value for value in values if str(value).strip()]
    if len(values) > MAX_LIST_LENGTH:
        raise InputError(f"Give '{name}' at most {MAX_LIST_LENGTH} values.")
    return values


def read_format() -> str | None:
    """Return the format in which the client wants its answer, such as "csv", or None if it does not say."""
    return str(_json_body().get("format", request.values.get("format", ""))) or None


def read_upload() -> Source | None:
    """Return the file that was uploaded as `file`, or None if there is none."""
    file = request.files.get("file")
    if file is None or not file.filename:
        return None
    file.seek(0)
    return Source(file.filename, file.read())


def read_draft() -> Document:
    """Return the draft that was uploaded or pasted. It is read only from the body, so that it is never in a URL."""
    if upload := read_upload():
        with prefix_errors(upload.name):
            return read_document(upload, library().jurisdiction, is_a_draft=True)
    text = _json_body().get("text") if request.is_json and "text" not in request.args else request.form.get("text")
    if not isinstance(text, str) or not text.strip():
        raise InputError("Paste a draft as 'text', or upload it as 'file'.")
    return Document("", "", tidy(text))
