"""Builds the API's OpenAPI document. Pydantic generates every schema in it from the request and result models."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any

from pydantic import TypeAdapter, create_model
from pydantic.json_schema import GenerateJsonSchema

from legalsim_plugin.details import Citer
from legalsim_plugin.requests import Request, parameters_of
from legalsim_plugin.results import Results
from legalsim_ui.web.inputs import MAX_RESULTS, url_name

Json = dict[str, Any]
RESULT_FORMATS = ("json", "csv")
_FORMAT = {"type": "string", "enum": list(RESULT_FORMATS), "description": "The format of the answer."}
_FILE = {"type": "string", "contentMediaType": "application/octet-stream"}
_ERROR = {
    "description": "400 bad input, 401 no token, 403 refused, 404 unknown, 413 too large, 503 engine down",
    "content": {"application/json": {"schema": {"type": "object", "properties": {"error": {"type": "string"}}}}},
}


@dataclass(frozen=True)
class Route:
    """One route of the API. A POST takes an uploaded `file`, and `{case_id}` in a path is the request's `case`."""

    method: str
    path: str
    request_type: type[Request]
    result_type: Any
    summary: str


class _Schema(GenerateJsonSchema):
    """Generates schemas in which fields have no titles, and a result has all its fields, as it does in the JSON."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: Any) -> Json:
        # A URL cannot hold a null: such a parameter is left out.
        is_parameter = self.mode == "validation"
        return self.generate_inner(schema["schema"]) if is_parameter else super().nullable_schema(schema)

    def field_is_required(self, field: Any, total: bool) -> bool:
        return self.mode == "serialization" or super().field_is_required(field, total)


def openapi_document(routes: Sequence[Route]) -> Json:
    """Return the OpenAPI 3.1 document for the routes."""
    result_schemas, shared = TypeAdapter.json_schemas(
        [(route.path, "serialization", TypeAdapter(route.result_type)) for route in routes],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Schema,
    )
    paths = {}
    for route in routes:
        paths[route.path] = {route.method.lower(): _operation(route, result_schemas[route.path, "serialization"])}
    return {
        "openapi": "3.1.0",
        "info": {"title": "legalsim", "version": version("legalsim")},
        "paths": paths,
        "components": {"schemas": shared["$defs"], "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
        "security": [{}, {"token": []}],
    }


def _operation(route: Route, result_schema: Json) -> Json:
    fields: Json = {name: (field.annotation, field) for name, field in parameters_of(route.request_type).items()}
    request_schema = create_model("Parameters", **fields).model_json_schema(schema_generator=_Schema)
    schemas, required = request_schema["properties"], request_schema.get("required", [])
    content: Json = {"application/json": {"schema": result_schema}}
    if "k" in schemas:
        schemas["k"]["maximum"] = MAX_RESULTS
    if route.result_type in (Results, list[Citer]):
        schemas["format"] = _FORMAT
        content["text/csv"] = {"schema": {"type": "string"}}
    # A draft is never part of a URL.
    text_schema = schemas.pop("text", None)
    operation = {
        "summary": route.summary,
        "parameters": [_parameter(name, schema, name in required) for name, schema in schemas.items()],
        "responses": {"200": {"description": route.summary, "content": content}, "default": _ERROR},
    }
    if route.method == "POST":
        operation["requestBody"] = _request_body(text_schema)
    return operation


def _parameter(name: str, schema: Json, is_required: bool) -> Json:
    location = {"name": "case_id", "in": "path"} if name == "case" else {"name": url_name(name), "in": "query"}
    schema = {key: value for key, value in schema.items() if value is not None}
    description = schema.pop("description")
    return {**location, "required": is_required, "description": description, "schema": schema}


def _request_body(text_schema: Json | None) -> Json:
    """Return the description of a body that holds a file or, if the request has a `text`, either that or a file."""
    text = {"text": text_schema} if text_schema else {}
    content = {"multipart/form-data": {"schema": {"type": "object", "properties": text | {"file": _FILE}}}}
    if text:
        content["application/json"] = {"schema": {"type": "object", "properties": text}}
    return {"required": True, "content": content}
