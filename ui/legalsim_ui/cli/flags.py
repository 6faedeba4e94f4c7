"""Derives a command's options from a request model."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic.fields import FieldInfo
from typer import Option

from legalsim_plugin.requests import Request, is_list, parameters_of
from legalsim_plugin.validation import OneOf

Command = TypeVar("Command", bound=Callable[..., None])


def with_flags(request_type: type[Request], omit: tuple[str, ...] = ()) -> Callable[[Command], Command]:
    """Return a decorator that gives a command one option for each of a request's parameters, except those in `omit`.

    The command receives their values in its `**flags`, ready for `make_request`.
    """

    def decorate(command: Command) -> Command:
        own = inspect.signature(command).parameters.values()
        parameters = [parameter for parameter in own if parameter.kind != parameter.VAR_KEYWORD]
        parameters += [_flag(name, field) for name, field in parameters_of(request_type).items() if name not in omit]
        # Typer reads both the signature and the annotations.
        command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return command

    return decorate


def _flag(name: str, field: FieldInfo) -> inspect.Parameter:
    value_type: Any = field.annotation
    default, help_text = field.default, field.description
    for annotation in field.metadata:
        if isinstance(annotation, OneOf):
            help_text = f"{help_text} One of: {', '.join(annotation.choices)}."
    if is_list(field):
        value_type, default, help_text = list[str] | None, None, f"{help_text} It may be repeated."
    spelling = f"-{name}" if len(name) == 1 else f"--{name.replace('_', '-')}"
    if default is True:
        spelling += f"/--no-{spelling.removeprefix('--')}"
    option = Annotated[value_type, Option(spelling, help=help_text)]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=option)
