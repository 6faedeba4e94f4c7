"""The MCP server, which lists the tools and answers calls to them."""

import json
from importlib.metadata import version
from typing import Any

import anyio
from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from legalsim_plugin import Library
from legalsim_ui.mcp.errors import error_message
from legalsim_ui.mcp.pagination import to_json
from legalsim_ui.mcp.tools import INSTRUCTIONS, TOOLS, Tool

_READ_ONLY = types.ToolAnnotations(
    read_only_hint=True, destructive_hint=False, idempotent_hint=True, open_world_hint=False
)
_MAX_CONCURRENT_CALLS = 4


class _CompactSchema(GenerateJsonSchema):
    """Generates a JSON schema without field titles, class docstrings or nulls, which would cost a model tokens."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        return {name: value for name, value in super().model_schema(schema).items() if name != "description"}

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return {name: value for name, value in super().default_schema(schema).items() if value is not None}


class _ArgumentsSchema(_CompactSchema):
    """Generates the schema of a tool's arguments, which a client may pass on to a model's API as it is.

    Gemini's API refuses the whole list of tools for one keyword that it lacks. The server still refuses an argument
    that it does not know.
    """

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        return {name: value for name, value in super().model_schema(schema).items() if name != "additionalProperties"}


def _tool_definition(name: str, tool: Tool) -> types.Tool:
    return types.Tool(
        name=name,
        title=tool.title,
        description=tool.description,
        input_schema=tool.arguments.model_json_schema(schema_generator=_ArgumentsSchema),
        output_schema=tool.result_type.model_json_schema(schema_generator=_CompactSchema),
        annotations=_READ_ONLY,
    )


def _call_tool(library: Library, tool: Tool, arguments: dict[str, Any]) -> types.CallToolResult:
    try:
        answer = to_json(tool.call(library, arguments))
    except Exception as error:
        return types.CallToolResult(content=[types.TextContent(text=error_message(tool, error))], is_error=True)
    # The same JSON is also given as text, for a client that shows a model nothing else.
    return types.CallToolResult(content=[types.TextContent(text=answer)], structured_content=json.loads(answer))


def create_server(library: Library) -> Server:
    """Return an MCP server whose tools search this library. Each call runs in a worker thread."""
    definitions = [_tool_definition(name, tool) for name, tool in TOOLS.items()]
    limiter = anyio.CapacityLimiter(_MAX_CONCURRENT_CALLS)

    async def list_tools(context: ServerRequestContext, params: object) -> types.ListToolsResult:
        return types.ListToolsResult(tools=definitions)

    async def call_tool(context: ServerRequestContext, call: types.CallToolRequestParams) -> types.CallToolResult:
        if call.name not in TOOLS:
            raise MCPError(types.INVALID_PARAMS, f"There is no such tool. The tools are: {', '.join(TOOLS)}.")
        return await anyio.to_thread.run_sync(
            _call_tool, library, TOOLS[call.name], call.arguments or {}, limiter=limiter
        )

    return Server(
        "legalsim",
        version=version("legalsim"),
        instructions=INSTRUCTIONS,
        on_list_tools=list_tools,
        on_call_tool=call_tool,
    )


def run_over_stdio(server: Server) -> None:
    """Serve over standard input and output until the client closes its end."""

    async def run() -> None:
        async with stdio_server() as (incoming, outgoing):
            await server.run(incoming, outgoing, server.create_initialization_options())

    anyio.run(run)
