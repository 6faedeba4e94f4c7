"""The protocol's server: it lists the tools, and calls them."""

import json
from importlib.metadata import version
from typing import Any

import anyio
from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from legalsim_plugin import Library
from legalsim_ui.assistant.faults import explained
from legalsim_ui.assistant.paging import as_json
from legalsim_ui.assistant.tools import INSTRUCTIONS, TOOLS, Tool

_READ_ONLY = types.ToolAnnotations(
    read_only_hint=True, destructive_hint=False, idempotent_hint=True, open_world_hint=False
)
_CALLS_AT_ONCE = 4


class _PlainSchema(GenerateJsonSchema):
    """A model pays for every word of a schema. A field's name needs no title, and what is unknown is left out."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return {name: value for name, value in super().default_schema(schema).items() if value is not None}


def _listed(name: str, tool: Tool) -> types.Tool:
    return types.Tool(
        name=name,
        title=tool.title,
        description=tool.description,
        input_schema=tool.takes.model_json_schema(schema_generator=_PlainSchema),
        output_schema=tool.gives.model_json_schema(schema_generator=_PlainSchema),
        annotations=_READ_ONLY,
    )


def _called(library: Library, tool: Tool, arguments: dict[str, Any]) -> types.CallToolResult:
    try:
        answer = as_json(tool.run(library, tool.takes.model_validate(arguments)))
    except Exception as error:
        return types.CallToolResult(content=[types.TextContent(text=explained(tool, error))], is_error=True)
    # The same JSON is also given as text, for a client that shows a model nothing else.
    return types.CallToolResult(content=[types.TextContent(text=answer)], structured_content=json.loads(answer))


def create_server(library: Library) -> Server:
    listed, turns = [_listed(name, tool) for name, tool in TOOLS.items()], anyio.CapacityLimiter(_CALLS_AT_ONCE)

    async def list_tools(context: ServerRequestContext, asked: object) -> types.ListToolsResult:
        return types.ListToolsResult(tools=listed)

    async def call_tool(context: ServerRequestContext, call: types.CallToolRequestParams) -> types.CallToolResult:
        if call.name not in TOOLS:
            raise MCPError(types.INVALID_PARAMS, f"There is no such tool. The tools are: {', '.join(TOOLS)}.")
        return await anyio.to_thread.run_sync(_called, library, TOOLS[call.name], call.arguments or {}, limiter=turns)

    return Server(
        "legalsim",
        version=version("legalsim"),
        instructions=INSTRUCTIONS,
        on_list_tools=list_tools,
        on_call_tool=call_tool,
    )


def run_over_stdio(server: Server) -> None:
    """Until the client closes its end."""

    async def run() -> None:
        async with stdio_server() as (incoming, outgoing):
            await server.run(incoming, outgoing, server.create_initialization_options())

    anyio.run(run)
