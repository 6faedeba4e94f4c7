"""From a request to an answer. The pages and the API ask in the same words."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from flask import current_app, request

from legalsim.errors import InputError
from legalsim.methods.registry import DEFAULT
from legalsim_indexer.evaluation.pairs import PairsReport, evaluate_pairs
from legalsim_indexer.readers.decoding import tidy
from legalsim_indexer.readers.documents import Document, draft_notes, read_document
from legalsim_indexer.readers.labels import read_pairs
from legalsim_indexer.readers.sources import Source, naming
from legalsim_plugin import Review
from legalsim_plugin.library import Library
from legalsim_plugin.options import FACETS, Options
from legalsim_plugin.results import Comparison, Results

MOST_RESULTS, MOST_PAIRS = 200, 5000


def library() -> Library:
    return current_app.config["LIBRARY"]


def _values() -> Mapping[str, Any]:
    if request.method != "POST" or not request.is_json:
        return request.values
    try:
        body = request.get_json(silent=True)
    except RecursionError:
        body = None
    if not isinstance(body, dict):
        raise InputError("The request's body is not a JSON object.")
    return request.args.to_dict() | {name: value for name, value in body.items() if value is not None}


def number(name: str, default: Any) -> Any:
    """A parameter of the default's type."""
    value = _values().get(name, "")
    try:
        return type(default)(str(value)) if value != "" else default
    except ValueError:
        kind = "whole number" if isinstance(default, int) else "number"
        raise InputError(f"'{name}' must be a {kind}.") from None


def _flag(name: str) -> bool:
    return str(_values().get(name, "")).lower() in ("1", "true", "on", "yes")


def options(k: int = 10, facets: bool = False) -> Options:
    k = number("k", k)
    if k > MOST_RESULTS:
        raise InputError(f"Ask for at most {MOST_RESULTS} results at a time.")
    return Options(
        k=k,
        offset=number("offset", 0),
        ranker=str(_values().get("ranker") or "learned"),
        balance=number("balance", 0.5),
        sort=str(_values().get("sort") or "relevance"),
        filters={name: request.args.getlist(name)[:100] for name in FACETS if name in request.args},
        facets=facets or _flag("facets"),
        include_cited=_flag("include_cited"),
        any_date=_flag("any_date"),
        min_bench=number("min_bench", 0),
        added_since=str(_values().get("added_since") or "") or None,
        held_only=_flag("held_only"),
    )


def seeds() -> list[str]:
    return [seed for seed in request.args.getlist("like") if seed.strip()]


def search(chosen: Options) -> Results:
    return library().search(request.args.get("q", ""), seeds(), chosen)


def _upload() -> Source | None:
    file = request.files.get("file")
    if file is None or not file.filename:
        return None
    file.seek(0)
    return Source(file.filename, file.read())


def uploaded_bytes() -> bytes:
    upload = _upload()
    return upload.data if upload else b""


def draft() -> Document:
    """Only from the request's body, so that a draft is never part of a URL."""
    if upload := _upload():
        with naming(upload.name):
            return read_document(upload, library().jurisdiction, is_a_draft=True)
    text = _values().get("text") if request.is_json and "text" not in request.args else request.form.get("text")
    if not isinstance(text, str) or not text.strip():
        raise InputError("Paste a draft as 'text', or upload it as 'file'.")
    return Document("", "", tidy(text))


def recommend(given: Document, chosen: Options) -> Results:
    found = library().recommend(given.text, str(_values().get("before") or "") or None, chosen)
    return replace(found, notes=[*draft_notes(given), *found.notes])


def check(given: Document) -> Review:
    return library().check(given.text, draft_notes(given))


def compare() -> Comparison:
    first, second = request.args.get("a", ""), request.args.get("b", "")
    if not (first.strip() and second.strip()):
        raise InputError("Name two cases, as 'a' and 'b'.")
    return library().compare(first, second, request.args.get("method") or DEFAULT, may_train=False)


def evaluate() -> PairsReport:
    """A server trains nothing: a method that was never run from the command line is reported as not run."""
    if not (upload := _upload()):
        raise InputError("Upload a file of pairs as 'file'.")
    with naming(upload.name):
        pairs = read_pairs(upload)
    if len(pairs) > MOST_PAIRS:
        raise InputError(f"Up to {MOST_PAIRS:,} pairs can be uploaded. For more, use `legalsim evaluate pairs`.")
    methods = request.values.getlist("method") or [DEFAULT]
    return evaluate_pairs(library(), pairs, methods, may_train=False)
