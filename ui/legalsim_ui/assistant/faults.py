"""What a model is told of a fault, so that it can mend its call."""

import logging
import traceback
from difflib import get_close_matches

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from legalsim.errors import InputError, LegalsimError, NotFoundError
from legalsim.text.passages import shortened
from legalsim_ui.assistant.tools import Tool

_log = logging.getLogger(__name__)
_LONGEST_NAME, _LONGEST_MESSAGE, _MOST_FAULTS = 40, 2000, 6


def _of_an_argument(tool: Tool, fault: ErrorDetails) -> str:
    name, fields = shortened(" ".join(map(str, fault["loc"])), _LONGEST_NAME), tool.takes.model_fields
    if fault["type"] == "missing":
        return f"`{name}` is needed. {fields[name].description}"
    if fault["type"] == "extra_forbidden":
        near = "".join(f" Did you mean `{other}`?" for other in get_close_matches(name, fields, 1))
        return f"There is no argument `{name}`.{near} The arguments are: {', '.join(fields)}."
    why = fault["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    return f"Mend `{name}`: {why}." if name else f"Mend the call: {why}."


def explained(tool: Tool, error: Exception) -> str:
    if isinstance(error, ValidationError) and error.title == tool.takes.__name__:
        return "\n".join(_of_an_argument(tool, fault) for fault in error.errors()[:_MOST_FAULTS])
    message = str(error)[:_LONGEST_MESSAGE]
    if isinstance(error, NotFoundError):
        return f"{message}\nLook for it with `search`. If it is not found, do not cite it as if it had been checked."
    if isinstance(error, InputError):
        return message
    if isinstance(error, LegalsimError):
        return f"The call is right, but the collection is not available. Tell the user, or try later. {message}"
    # An exception's message could quote a draft, so only its kind and place are logged.
    _log.error("%s in %s\n%s", type(error).__name__, tool.title, "".join(traceback.format_tb(error.__traceback__)))
    return "Something went wrong in the server, and nothing was found or checked. Tell the user. Its log says where."
