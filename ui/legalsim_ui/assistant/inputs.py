"""What each tool takes. The descriptions are written for a model, which sees nothing else."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from legalsim.citator import kinds
from legalsim.text.dates import parse_date

MOST_A_PAGE = 20
_ISO_DATE = re.compile(
    r"""
    [12]\d{3}                          # 2014
    (?: - (?: 0[1-9] | 1[0-2] )        # 2014-05
        (?P<day> -\d\d )? )?           # 2014-05-31
    """,
    re.X | re.ASCII,
)
_DATE_FORMS = "2014-05-31, 2014-05 or 2014"


def _iso_date(written: str) -> str:
    """No other form is taken, since a model's 01/02/2014 may be in either month."""
    found = _ISO_DATE.fullmatch(written := written.strip())
    if written and (not found or (found["day"] and not parse_date(written, day_first=True))):
        raise ValueError(f"give a date that exists, with the year first: {_DATE_FORMS}")
    return written


def _not_blank(written: str) -> str:
    if not written.strip():
        raise ValueError("it is empty, so give some words")
    return written


Date = Annotated[str, AfterValidator(_iso_date)]
Words = Annotated[str, AfterValidator(_not_blank)]
CaseName = Annotated[
    Words, Field(description="A case's `key` from another answer, a reporter citation, or a title that fits one case.")
]


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, given: dict[str, Any]) -> dict[str, Any]:
        """Some clients send null for every argument that the model left out."""
        return {name: value for name, value in given.items() if value is not None}


class Paged(Input):
    limit: int = Field(5, ge=1, le=MOST_A_PAGE, description="The most to give. Fewer come if they are long.")
    offset: int = Field(0, ge=0, description="For a further page, the last answer's `next_offset`.")


class Dated(Paged):
    decided_from: Date = Field("", description=f"Only cases decided in or after this: {_DATE_FORMS}.")
    decided_to: Date = Field("", description=f"Only cases decided in or before this: {_DATE_FORMS}.")


class Search(Dated):
    query: Words = Field(
        description="A case's name or citation, a topic, a sentence of law or a question. It may have "
        '"phrases", AND, OR, NOT, word /5 word, and the fields court:, judge:, title:, act: and cites:.'
    )
    sort: Literal["relevance", "newest", "oldest", "citations"] = Field("relevance", description="The order.")
    held_only: bool = Field(False, description="Leave out the cases whose texts are not held.")


class Similar(Dated):
    case: CaseName
    query: str = Field("", description="Words that the similar cases should also have.")
    include_cited: bool = Field(False, description="Also give the cases that it cites already.")
    any_date: bool = Field(False, description="Also give the cases that were decided after it.")


class Recommend(Paged):
    text: Words = Field(description="A draft, or the plain facts. Markdown is read.")
    before: Date = Field("", description=f"Search as of this date, leaving out it and all after: {_DATE_FORMS}.")


class Show(Paged):
    case: CaseName


class Read(Input):
    case: CaseName
    paragraphs: str = Field("", description="By the judgment's own numbers: 12, or 12-15.")
    page: str = Field("", description="By the report's pages, in a text that marks them: 495, or 495-497.")
    passage: str = Field("", description="A quotation, or some words, to read round.")
    offset: int = Field(
        0, ge=0, description="Where in the text to begin: an excerpt's `offset`, or the last answer's `next_offset`."
    )

    @model_validator(mode="after")
    def _one_place(self) -> "Read":
        if sum(map(bool, (self.paragraphs, self.page, self.passage))) > 1:
            raise ValueError("give only one of `paragraphs`, `page` and `passage`")
        return self


class CitedBy(Dated):
    case: CaseName
    treatment: str = Field(
        "",
        description='Only this treatment. "negative" is any that unsettles the case.',
        json_schema_extra={"enum": ["", "negative", *kinds.KINDS]},
    )
    query: str = Field("", description="Words that the citing judgments must all have.")


class Provision(Paged):
    provision: Words = Field(description="A section or article with its Act or code, as a lawyer cites it.")
    text_offset: int = Field(0, ge=0, description="For more of a long text, the last answer's `next_text_offset`.")


class Check(Paged):
    text: Words = Field(description="The whole answer or draft, with its citations and quotations. Markdown is read.")
    limit: int = Field(MOST_A_PAGE, ge=1, le=MOST_A_PAGE, description="The most entries to give.")
