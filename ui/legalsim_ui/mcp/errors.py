"""The error messages of the tools. Each tells a language model how to correct its call."""

import logging
import traceback
from difflib import get_close_matches

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from legalsim.errors import InputError, LegalsimError, NotFoundError
from legalsim.text.passages import shortened
from legalsim_ui.mcp.tools import Tool

_log = logging.getLogger(__name__)
_MAX_NAME_LENGTH = 40  # characters
_MAX_MESSAGE_LENGTH = 2000  # characters
_MAX_ARGUMENT_ERRORS = 6


def error_message(tool: Tool, error: Exception) -> str:
    """Return what to tell the model about an exception in a call. An unexpected exception is also logged."""
    if isinstance(error, ValidationError) and error.title == tool.arguments.__name__:
        return "\n".join(_argument_message(tool, details) for details in error.errors()[:_MAX_ARGUMENT_ERRORS])
    message = str(error)[:_MAX_MESSAGE_LENGTH]
    if isinstance(error, NotFoundError):
        return f"{message}\nLook for it with `search`. If it is not found, do not cite it as if it had been checked."
    if isinstance(error, InputError):
        return message
    if isinstance(error, LegalsimError):
        return f"The call is right, but the collection is not available. Tell the user, or try later. {message}"
    # An exception's message could quote a draft, so only its kind and place are logged.
    _log.error("%s in %s\n%s", type(error).__name__, tool.title, "".join(traceback.format_tb(error.__traceback__)))
    return "Something went wrong in the server, and nothing was found or checked. Tell the user. Its log says where."


def _argument_message(tool: Tool, error: ErrorDetails) -> str:
    name = shortened(" ".join(map(str, error["loc"])), _MAX_NAME_LENGTH)
    fields = {field.alias or field_name: field for field_name, field in tool.arguments.model_fields.items()}
    if error["type"] == "missing":
        return f"`{name}` is needed. {fields[name].description}"
    if error["type"] == "extra_forbidden":
        suggestion = "".join(f" Did you mean `{other}`?" for other in get_close_matches(name, fields, 1))
        return f"There is no argument `{name}`.{suggestion} The arguments are: {', '.join(fields)}."
    reason = error["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    return f"Correct `{name}`: {reason}." if name else f"Correct the call: {reason}."
