"""Reads the tariff templates that ship with Meetpoint, which are TOML files in `tariffs/data`."""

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

DATA_FOLDER = Path(__file__).parent / "data"


class _StrictModel(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class TemplateRate(_StrictModel):
    section: str = ""
    element: str = ""
    name: str
    unit: Unit = Unit.MINUTE
    # A monthly or nonrecurring rate prints this word after "per", as in "per order" or "per DS1".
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
    is_special_access: bool = False
    is_fee: bool = False
    installs: list[str] = []
    first_day: date | None = None
    last_day: date | None = None


class TemplateTerm(_StrictModel):
    section: str
    key: str
    value: dict[str, Any]

    @model_validator(mode="before")
    @classmethod
    def _gather_value(cls, fields: dict[str, Any]) -> dict[str, Any]:
        """Move the term's own fields, which the file lists beside its key, into `value`."""
        term_fields = dict(fields)
        section = term_fields.pop("section", "")
        key = term_fields.pop("key")
        value = parse_term(key, term_fields).model_dump(mode="json")
        return {"section": section, "key": key, "value": value}


class TemplateParagraph(_StrictModel):
    section: str = ""
    text: str

    @model_validator(mode="before")
    @classmethod
    def _accept_bare_text(cls, fields: Any) -> Any:
        return {"text": fields} if isinstance(fields, str) else fields


class TemplatePage(_StrictModel):
    section: int = 0
    number: str
    title: str
    # This is set only for a page that takes effect later than the rest of the tariff.
    effective_on: date | None = None
    # A page prints its paragraphs, then its terms, then its rates.
    paragraphs: list[TemplateParagraph] = []
    terms: list[TemplateTerm] = []
    rates: list[TemplateRate] = []


class TariffTemplate(_StrictModel):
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
def load_templates() -> dict[str, TariffTemplate]:
    """Return every template by its code, which is the name of its file."""
    templates = {}
    for path in sorted(DATA_FOLDER.glob("*.toml")):
        fields = tomllib.loads(path.read_text(encoding="utf-8"), parse_float=Decimal)
        templates[path.stem] = TariffTemplate(code=path.stem, **fields)
    return templates


def get_template(code: str) -> TariffTemplate:
    if code not in load_templates():
        codes = ", ".join(load_templates())
        raise Refused(f"There is no tariff template “{code}”. The templates are: {codes}.")
    return load_templates()[code]
