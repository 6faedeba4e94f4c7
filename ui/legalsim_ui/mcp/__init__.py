"""A collection as tools for an AI assistant, served by the Model Context Protocol (MCP). It needs the extra `mcp`.

A tool call's JSON arguments go in, and a short JSON result comes out. Start with `tools`, which lists the tools. Each
is a function in `search`, `cases`, `read`, `citator` or `check` that takes a request model and returns a model from
`results`. `arguments` derives each tool's input schema from its request, and `server` speaks the protocol.
"""
