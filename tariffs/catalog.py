"""The templates that ship with the product: the TOML files in `tariffs/data`."""

import tomllib
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, model_validator

from common.errors import Refused
from common.trade import CallType, Direction, Interconnection, Pricing, Route, Unit
from tariffs.terms import parse_term

FOLDER = Path(__file__).parent / "data"


class _Strict(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class TemplateRate(_Strict):
    section: str = ""
    element: str = ""
    name: str
    unit: Unit = Unit.MINUTE
    # What one unit of a monthly or one-time charge is, printed after "per": "order", "DS1".
    per: str = Field(default="", max_length=40)
    pricing: Pricing = Pricing.FIXED
    amount: Decimal | None = None
    additional_amount: Decimal | None = None
    direction: Direction | Literal[""] = ""
    call_types: list[CallType] = []
    routes: list[Route] = []
    interconnection: Interconnection | Literal[""] = ""
    miles_over: int | None = None
    miles_to: int | None = None
    not_under_meet_point: bool = False
    first_day: date | None = None
    last_day: date | None = None


class TemplateTerm(_Strict):
    section: str
    key: str
    value: dict[str, Any]

    @model_validator(mode="before")
    @classmethod
    def _gather_value(cls, fields: dict[str, Any]) -> dict[str, Any]:
        rest = dict(fields)
        section, key = rest.pop("section", ""), rest.pop("key")
        value = parse_term(key, rest).model_dump(mode="json")
        return {"section": section, "key": key, "value": value}


class TemplateParagraph(_Strict):
    section: str = ""
    text: str

    @model_validator(mode="before")
    @classmethod
    def _accept_bare_text(cls, fields: Any) -> Any:
        return {"text": fields} if isinstance(fields, str) else fields


class TemplatePage(_Strict):
    section: int = 0
    number: str
    title: str
    # When later than the tariff's own date.
    effective_on: date | None = None
    # A page prints its paragraphs, then its terms, then its rates.
    paragraphs: list[TemplateParagraph] = []
    terms: list[TemplateTerm] = []
    rates: list[TemplateRate] = []


class Template(_Strict):
    code: str
    name: str
    state: str = ""
    regulator: str
    effective_on: date
    page_word: str = "Page"
    revision_style: Literal["ordinal", "numbered"] = "ordinal"
    numbered_per_section: bool = False
    symbols: str
    notice: str
    notice_days: int | None = None
    pages: list[TemplatePage]


@cache
def templates() -> dict[str, Template]:
    return {
        path.stem: Template(
            code=path.stem, **tomllib.loads(path.read_text(encoding="utf-8"), parse_float=Decimal)
        )
        for path in sorted(FOLDER.glob("*.toml"))
    }


def template(code: str) -> Template:
    if code not in templates():
        known = ", ".join(templates())
        raise Refused(f"There is no tariff template “{code}”. The templates are: {known}.")
    return templates()[code]
