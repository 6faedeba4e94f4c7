"""The OpenAPI description. Its schemas are read from the result classes, so they cannot drift."""

import dataclasses
import types
from importlib.metadata import version
from typing import Any, get_args, get_origin

from legalsim.citator.kinds import KINDS
from legalsim_indexer.evaluation.pairs import PairsReport
from legalsim_plugin import Citer, Coverage, Review
from legalsim_plugin.details import CaseDetails, CaseText, ProvisionDetails
from legalsim_plugin.options import FACETS, RANKERS, SORTS
from legalsim_plugin.results import Comparison, Reference, Results
from legalsim_ui.web.inputs import MOST_RESULTS

Json = dict[str, Any]
_TEXT, _FLAG, _WHOLE = {"type": "string"}, {"type": "boolean"}, {"type": "integer", "minimum": 0}
_TEXTS = {"type": "array", "items": _TEXT}
_FILE = {"type": "string", "contentMediaType": "application/octet-stream"}
_PARAMETERS: dict[str, tuple[Json, str]] = {
    "q": (_TEXT, "Keywords."),
    "like": (_TEXTS, "Similar cases, by id, citation or title."),
    "k": ({"type": "integer", "minimum": 1, "maximum": MOST_RESULTS}, "How many results; 10 by default."),
    "offset": (_WHOLE, "How many to pass over."),
    "sort": ({"enum": list(SORTS)}, "The order."),
    "ranker": ({"enum": list(RANKERS)}, "The ranking."),
    "balance": ({"type": "number", "minimum": 0, "maximum": 1}, "From keywords (0) to similarity (1)."),
    "facets": (_FLAG, "Count years, courts, Acts and judges."),
    "include_cited": (_FLAG, "Keep cases that are already cited."),
    "any_date": (_FLAG, "Keep later cases."),
    "min_bench": (_WHOLE, "Only cases that are known to have had at least so many judges."),
    "added_since": (_TEXT, "Only cases that entered the collection on or after this date, or ISO time."),
    "held_only": (_FLAG, "Leave out of `authorities` the cases whose texts are not held."),
    "format": ({"enum": ["json", "csv"]}, "The format of the answer."),
    "before": (_TEXT, "Only cases decided before this date."),
    "treatment": ({"enum": ["negative", *KINDS]}, "Only the cases that treat it so."),
    "a": (_TEXT, "The first case."),
    "b": (_TEXT, "The second case."),
    "method": (_TEXT, "A similarity method."),
    "key": (_TEXT, "A provision's key, or the provision as a lawyer writes it."),
    **dict.fromkeys(FACETS, (_TEXTS, "Only cases with one of these values of the facet.")),
}
_RANKING = (
    f"k offset sort ranker balance facets include_cited min_bench added_since held_only format {' '.join(FACETS)}"
)
_ROUTES: list[tuple[str, str, Any, str, Json]] = [
    ("/search", "Search by keywords, similar cases or both", Results, f"q like any_date {_RANKING}", {}),
    ("/similar/{case_id}", "More like this case", Results, f"q any_date {_RANKING}", {}),
    (
        "/recommend",
        "Precedents that a draft does not cite",
        Results,
        f"before {_RANKING}",
        {"text": _TEXT, "file": _FILE},
    ),
    ("/check", "A verdict on each of a draft's authorities and quotations", Review, "", {"text": _TEXT, "file": _FILE}),
    ("/compare", "Compare two cases", Comparison, "a b method", {}),
    ("/cases/{case_id}", "One case, held or not", CaseDetails, "", {}),
    ("/texts/{case_id}", "A case's text, and the offsets of its citations", CaseText, "", {}),
    (
        "/cited-by/{case_id}",
        "Twenty citing cases, negative treatment first and then the latest",
        list[Citer],
        "offset treatment",
        {},
    ),
    ("/provision", "One provision or Act", ProvisionDetails, "key", {}),
    ("/coverage", "The judgments held, by court and year", Coverage, "", {}),
    ("/suggest", "Titles for what has been typed", list[Reference], "q", {}),
    ("/evaluate", "Score methods against expert pairs", PairsReport, "method", {"file": _FILE}),
    ("/health", "Whether a search would work; needs no token", dict[str, str], "", {}),
    ("/openapi.json", "This description", dict, "", {}),
]


def _schema(kind: Any, named: Json) -> Json:
    origin, parts = get_origin(kind), get_args(kind)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        properties = {field.name: _schema(field.type, named) for field in dataclasses.fields(kind)}
        named[kind.__name__] = {"type": "object", "properties": properties, "required": list(properties)}
        return {"$ref": f"#/components/schemas/{kind.__name__}"}
    if origin is types.UnionType:
        return {"anyOf": [_schema(part, named) for part in parts]}
    if origin is list:
        return {"type": "array", "items": _schema(parts[0], named)}
    if origin is tuple:
        return {"type": "array", "prefixItems": [_schema(part, named) for part in parts]}
    if origin is dict:
        return {"type": "object", "additionalProperties": _schema(parts[1], named)}
    return {"type": {str: "string", int: "integer", float: "number", bool: "boolean", dict: "object"}.get(kind, "null")}


def description() -> Json:
    paths: Json = {}
    named: Json = {}
    error = {"application/json": {"schema": {"type": "object", "properties": {"error": _TEXT}}}}
    for path, summary, answer, names, body in _ROUTES:
        parameters: list[Json] = [
            {"name": name, "in": "query", "schema": _PARAMETERS[name][0], "description": _PARAMETERS[name][1]}
            for name in names.split()
        ]
        if "{case_id}" in path:
            parameters.append({"name": "case_id", "in": "path", "required": True, "schema": _TEXT})
        responses = {
            "200": {"description": summary, "content": {"application/json": {"schema": _schema(answer, named)}}},
            "default": {
                "description": "400 bad input, 401 no token, 403 refused, 404 unknown, 413 too large, 503 engine down",
                "content": error,
            },
        }
        operation: Json = {"summary": summary, "parameters": parameters, "responses": responses}
        if body:
            content = {"multipart/form-data": {"schema": {"type": "object", "properties": body}}}
            if "text" in body:
                content["application/json"] = {"schema": {"type": "object", "properties": {"text": _TEXT}}}
            operation["requestBody"] = {"required": True, "content": content}
        paths[f"/api/v1{path}"] = {"post" if body else "get": operation}
    return {
        "openapi": "3.1.0",
        "info": {"title": "legalsim", "version": version("legalsim")},
        "paths": paths,
        "components": {"schemas": named, "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
        "security": [{}, {"token": []}],
    }
