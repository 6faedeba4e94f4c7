"""What a client is told of an error, and what the log is told."""

import traceback

from flask import current_app, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from legalsim.errors import InputError, LegalsimError, NotFoundError

UPLOAD_BYTES = 25 << 20
TOO_LARGE = f"That is too large to upload: the limit is {UPLOAD_BYTES >> 20} MB."


def describe_error(error: Exception) -> tuple[str, int]:
    """Return the message and the HTTP status for an error in the current request, and log it if it is unexpected."""
    message, status = _message_and_status(error)
    if status == 500:
        # An exception's message could quote a draft, so only its kind and place are logged.
        place = "".join(traceback.format_tb(error.__traceback__))
        current_app.logger.error("%s in %s\n%s", type(error).__name__, request.endpoint, place)
    return message, status


def _message_and_status(error: Exception) -> tuple[str, int]:
    if isinstance(error, RequestEntityTooLarge):
        return TOO_LARGE, 413
    if isinstance(error, HTTPException):
        return error.description or error.name, error.code or 500
    if isinstance(error, NotFoundError):
        return str(error), 404
    if isinstance(error, InputError):
        return str(error), 400
    if isinstance(error, LegalsimError):
        return str(error), 503
    return "Something went wrong on the server. Its log says where.", 500
