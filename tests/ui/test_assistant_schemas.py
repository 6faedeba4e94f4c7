"""Every tool's schemas keep to what the strictest clients accept. Gemini's refuse all the tools for one fault."""

import pytest

from support.assistant import connected

GEMINI_KEYWORDS = set("type title description default enum items properties required minimum maximum".split())
GEMINI_TYPES = ("string", "integer", "number", "boolean", "array", "object")


@pytest.fixture(scope="module")
def tools(sample):
    with connected(sample) as assistant:
        return assistant.tools()


def walk(schema, path):
    """Yield a schema and every one inside it, each with its path."""
    yield path, schema
    inner = {**schema.get("properties", {}), **schema.get("$defs", {}), **dict(enumerate(schema.get("anyOf", [])))}
    if "items" in schema:
        inner["items"] = schema["items"]
    for name, child in inner.items():
        yield from walk(child, f"{path}.{name}")


def test_every_enum_is_of_strings_and_none_is_empty(tools):
    schemas = [(tool.name, schema) for tool in tools for schema in (tool.input_schema, tool.output_schema)]
    enums = {path: node for name, schema in schemas for path, node in walk(schema, name) if "enum" in node}
    assert "cited_by.treatment" in enums
    for path, node in enums.items():
        assert node["type"] == "string" and node["enum"] and all(value.strip() for value in node["enum"]), path


def test_arguments_have_only_the_keywords_and_types_that_gemini_has(tools):
    for path, node in (found for tool in tools for found in walk(tool.input_schema, tool.name)):
        assert set(node) <= GEMINI_KEYWORDS and node["type"] in GEMINI_TYPES, path
        assert ("items" in node) == (node["type"] == "array"), path
        assert bool(node.get("properties")) == (node["type"] == "object"), path
        assert set(node.get("required", ())) <= set(node.get("properties", ())), path
        assert node.get("default", "") is not None, path


def test_every_reference_in_a_result_s_schema_is_to_its_own_definitions(tools):
    for tool in tools:
        references = {node["$ref"] for _, node in walk(tool.output_schema, tool.name) if "$ref" in node}
        assert references == {f"#/$defs/{name}" for name in tool.output_schema.get("$defs", ())}, tool.name
