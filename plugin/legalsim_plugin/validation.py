"""The base class of `Options` and of every request. It validates with pydantic and reports errors in plain words."""

from collections.abc import Sequence
from dataclasses import dataclass as plain_dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from pydantic import (
    ConfigDict,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ModelWrapValidatorHandler,
    ValidationError,
    model_validator,
)
from pydantic.dataclasses import dataclass
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, ErrorDetails, core_schema

from legalsim.errors import InputError

DATE_FORMS = "2014-05-31, 2014-05 or 2014"

# What a value must be, by the first word of pydantic's error type, such as "int_parsing".
_EXPECTED_VALUES = {
    "int": "a whole number",
    "float": "a number",
    "bool": "true or false",
    "string": "text",
    "list": "a list",
    "sequence": "a list",
    "dict": "a mapping",
    "mapping": "a mapping",
}
_RANGE_ERRORS = ("greater_than", "less_than")


@plain_dataclass(frozen=True)
class RangeMessage:
    """A field annotation: the message for a number that is outside the field's limits."""

    text: str


@plain_dataclass(frozen=True)
class IsDate:
    """A field annotation for a year, a month or a day. The collection's jurisdiction decides how 3/4/2014 is read."""


def require_choice(name: str, value: str, choices: Sequence[str]) -> str:
    """Return the value if it is one of the choices, and otherwise raise an InputError that lists them."""
    if value not in choices:
        raise InputError(f"There is no {name} '{value}'. Choose from: {', '.join(choices)}.")
    return value


@plain_dataclass(frozen=True)
class OneOf:
    """A field annotation that limits a string to some choices, and lists them in the field's JSON schema."""

    name: str
    choices: tuple[str, ...]

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_after_validator_function(self._validate, handler(source))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.choices)}

    def _validate(self, value: str | None) -> str | None:
        return None if value is None else require_choice(self.name, value, self.choices)


# Validators are built on first use, so that a command pays only for the request that it makes.
@dataclass(frozen=True, kw_only=True, config=ConfigDict(extra="forbid", coerce_numbers_to_str=True, defer_build=True))
class Validated:
    """A dataclass whose constructor checks and converts its fields, and raises InputError for a bad one.

    Subclasses are pydantic dataclasses and not `BaseModel`s, so that `dataclasses.replace` works on them.
    """

    if TYPE_CHECKING:
        __pydantic_fields__: ClassVar[dict[str, FieldInfo]]

    @model_validator(mode="wrap")
    @classmethod
    def _raise_input_error(cls, values: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            return validate(values)
        except ValidationError as error:
            raise InputError(_plain_message(error.errors()[0], cls.__pydantic_fields__)) from None


def _plain_message(error: ErrorDetails, fields: dict[str, FieldInfo]) -> str:
    """Return a sentence for one of pydantic's errors. It never quotes the value, which may be a confidential draft."""
    name, kind = str(error["loc"][0]), error["type"]
    if kind == "unexpected_positional_argument":
        return "Give each option by its name."
    if name not in fields:
        return f"There is no option '{name}'. Choose from: {', '.join(fields)}."
    if kind == "missing":
        return f"'{name}' is needed. {fields[name].description}"
    if kind.startswith(_RANGE_ERRORS):
        for annotation in fields[name].metadata:
            if isinstance(annotation, RangeMessage):
                return annotation.text
    expected = _EXPECTED_VALUES.get(kind.partition("_")[0])
    if expected and len(error["loc"]) == 1:
        return f"'{name}' must be {expected}."
    return f"'{name}' cannot have that value. {fields[name].description}"
