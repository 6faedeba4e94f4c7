"""Derives a tool's arguments from its request model. A language model sees only their names and descriptions."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, create_model, model_validator
from pydantic.dataclasses import dataclass
from pydantic.fields import FieldInfo

from legalsim.text.dates import parse_date
from legalsim_plugin.requests import Request, parameters_of
from legalsim_plugin.validation import DATE_FORMS, IsDate

MAX_LIMIT = 20  # items in one result
NOT_OFFERED = ("ranker", "balance", "facets", "added_since", "year", "court", "acts", "judges", "sides")
"""The options that an assistant has no use for. Every argument costs it tokens, and a query can name a court or Act."""

_ISO_DATE = re.compile(
    r"""
    [12]\d{3}                          # 2014
    (?: - (?: 0[1-9] | 1[0-2] )        # 2014-05
        (?P<day> -\d\d )? )?           # 2014-05-31
    """,
    re.X | re.ASCII,
)


@dataclass(frozen=True, kw_only=True)
class PagedRequest(Request):
    """The paging of a request that has none in other interfaces, because they give the whole answer at once."""

    k: int
    offset: int = 0


class Arguments(BaseModel):
    """The base class of a tool's arguments. Its fields have the request's names, and `k` is read from `limit`."""

    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_blank_values(cls, values: dict[str, Any]) -> dict[str, Any]:
        """Drop the null or empty string that some clients send for each argument that the model left out."""
        required = {name for name, field in cls.model_fields.items() if field.is_required()}
        return {
            name: value for name, value in values.items() if value is not None and (value != "" or name in required)
        }


def arguments_model(request_type: type[Request], default_limit: int) -> type[Arguments]:
    """Return the model of the arguments of a tool that takes this request.

    It is stricter than the request: a page is short, a date must be in ISO form, and a required text may not be blank.
    """
    parameters = parameters_of(request_type)
    fields: dict[str, Any] = {
        name: (_stricter_type(parameter), parameter)
        for name, parameter in parameters.items()
        if name not in NOT_OFFERED
    }
    if "k" in fields:
        limit_description = "The most to give. Fewer come if they are long."
        fields["k"] = (int, Field(default_limit, alias="limit", ge=1, le=MAX_LIMIT, description=limit_description))
        fields["offset"] = (int, Field(0, ge=0, description="For a further page, the last answer's `next_offset`."))
    required_first = sorted(fields, key=lambda name: not fields[name][1].is_required())
    return create_model(request_type.__name__, __base__=Arguments, **{name: fields[name] for name in required_first})


def _stricter_type(parameter: FieldInfo) -> Any:
    if IsDate() in parameter.metadata:
        return Annotated[parameter.annotation, AfterValidator(_require_iso_date)]
    if parameter.is_required() and parameter.annotation is str:
        return Annotated[str, AfterValidator(_require_words)]
    return parameter.annotation


def _require_iso_date(text: str) -> str:
    """Refuse any other form of date, since a model's 01/02/2014 may be in either month."""
    text = text.strip()
    match = _ISO_DATE.fullmatch(text)
    if text and (not match or (match["day"] and not parse_date(text, day_first=True))):
        raise ValueError(f"give a date that exists, with the year first: {DATE_FORMS}")
    return text


def _require_words(text: str) -> str:
    if not text.strip():
        raise ValueError("it is empty, so give some words")
    return text
