"""Loading end offices, accounts and factors from tables."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

from django import forms
from django.db import transaction

from carriers.forms import EndOfficeForm
from carriers.services.carriers import save_end_office
from common.errors import Refused
from common.files.reading import Columns, Row, read_table
from common.forms import CodesField, RecordForm
from common.money import counted
from common.zones import proper_zone_name
from customers.forms import AccountForm, LoadedFactorForm
from customers.services import save_account, save_factor

MAX_ROWS = 20_000
MAX_ERRORS_SHOWN = 20


@dataclass(frozen=True)
class Kind:
    noun: str
    columns: Columns
    form_class: type[RecordForm]
    save: Callable[..., None]
    # Column to model lookup, for the columns that identify a record.
    key: Mapping[str, str]


# In the order of loading.
KINDS = {
    "end_offices": Kind(
        "end office",
        Columns(
            required=("clli",),
            optional=(
                *("state", "time_zone", "v", "h", "tandem_clli", "tandem_v", "tandem_h"),
                *("tandem_owner", "billing_percent", "npa_nxx"),
            ),
            synonyms={"clli": ("end office",), "billing_percent": ("bp", "billing")},
        ),
        EndOfficeForm,
        save_end_office,
        {"clli": "clli"},
    ),
    "accounts": Kind(
        "account",
        Columns(
            required=("ban",),
            optional=(
                "name",
                "acna",
                "cics",
                "ocns",
                "state",
                "email",
                "address",
                "interconnection",
            ),
            synonyms={"name": ("customer",), "cics": ("cic",), "ocns": ("ocn",)},
        ),
        AccountForm,
        save_account,
        {"ban": "ban"},
    ),
    "factors": Kind(
        "factor",
        Columns(
            required=("ban", "factor", "from_period", "percent"),
            optional=("direction", "call_type"),
        ),
        LoadedFactorForm,
        save_factor,
        {
            "ban": "account__ban",
            **{name: name for name in ("factor", "direction", "call_type", "from_period")},
        },
    ),
}


@dataclass
class Report:
    loaded: dict[str, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @property
    def summary(self) -> str:
        counts = ", ".join(counted(rows, KINDS[name].noun) for name, rows in self.loaded.items())
        return f"Read {counts}." if counts else ""


def load_tables(files: Mapping[str, tuple[str, Path]]) -> Report:
    """All or nothing. `files` gives each kind's file, as its name and where it is."""
    report = Report()
    with transaction.atomic():
        for name, kind in KINDS.items():
            if name in files:
                report.loaded[name] = _load(kind, *files[name], report.warnings)
    return report


def _load(kind: Kind, name: str, path: Path, warnings: list[str]) -> int:
    try:
        layout, rows = read_table(path, kind.columns)
    except Refused as refusal:
        raise Refused(f"{name}: {refusal}") from None
    if len(rows) > MAX_ROWS:
        raise Refused(f"{name} has more than {MAX_ROWS:,} rows.")
    if layout.unknown_headings:
        warnings.append(
            f"{name}: these columns were not read: {', '.join(layout.unknown_headings)}."
        )

    seen: dict[tuple[object, ...], Row] = {}
    errors = _save_rows(kind, rows, seen)
    # A row may wait on a later one, as when a CIC moves up the file to another account.
    if errors and len(errors) < len(rows):
        errors = _save_rows(kind, [row for row in rows if row.line in errors], seen)
    if errors:
        shown = [f"{name}, line {line}: {error}" for line, error in errors.items()]
        more = len(shown) - MAX_ERRORS_SHOWN
        rest = [f"And {more:,} more."] if more > 0 else []
        raise Refused("\n".join(["Nothing was loaded.", *shown[:MAX_ERRORS_SHOWN], *rest]))
    return len(rows)


def _save_rows(kind: Kind, rows: list[Row], seen: dict[tuple[object, ...], Row]) -> dict[int, str]:
    errors = {}
    for row in rows:
        try:
            with transaction.atomic():
                _save_row(kind, row, seen)
        except Refused as refusal:
            errors[row.line] = str(refusal)
    return errors


def _save_row(kind: Kind, row: Row, seen: dict[tuple[object, ...], Row]) -> None:
    blank = kind.form_class()
    cells = {name: _as_typed(name, blank.fields[name], text) for name, text in row.cells.items()}
    key = {lookup: _key_value(blank, name, cells) for name, lookup in kind.key.items()}
    first = seen.setdefault(tuple(key.values()), row)
    if first.cells != row.cells:
        raise Refused(f"Line {first.line} gives the same {kind.noun} differently.")
    existing = blank.instance.__class__.objects.filter(**key).first()
    kind.save(record=filled_form(kind.form_class, existing, cells).instance)


def _key_value(blank: RecordForm, name: str, cells: Mapping[str, str]) -> object:
    try:
        return blank.fields[name].to_python(cells.get(name, ""))
    except forms.ValidationError as error:
        raise Refused.for_fields({name: error.messages}) from None


def filled_form(form_class: type[RecordForm], record: Any, values: Mapping[str, Any]) -> RecordForm:
    """A valid form. What `values` leaves out stays as it is; a blank takes the field's default."""
    standing = form_class(instance=record)
    data = {name: standing[name].value() for name in standing.fields}
    for name, value in values.items():
        default = standing.fields[name].initial
        data[name] = default if value == "" and not callable(default) else value
    form = form_class(data=data, instance=record)
    if not form.is_valid():
        raise Refused.for_fields(form.errors)
    return form


_SHORT_WORDS = {"o": "originating", "t": "terminating", "all": "", "both": "", "8yy": "toll_free"}


def _as_typed(name: str, field: forms.Field, text: str) -> str:
    """A cell's text, as it would be typed into the form."""
    if name == "time_zone":
        return proper_zone_name(text)
    if isinstance(field, forms.ChoiceField):
        choices: Any = field.choices
        words = {_squeezed(word): value for value, label in choices for word in (label, value)}
        short = _SHORT_WORDS if name in ("direction", "call_type") else {}
        return str({**short, **words}.get(_squeezed(text), text))
    if isinstance(field, forms.IntegerField):
        return _number(name, text)
    if isinstance(field, CodesField):
        # A lone code that was saved as a number.
        return text.removesuffix(".0")
    return text


def _squeezed(word: object) -> str:
    return re.sub(r"[\s_-]", "", str(word).lower())


def _number(name: str, text: str) -> str:
    number = text.removesuffix("%").replace(" ", "")
    grouped = re.fullmatch(r"\d{1,3}([,.]\d{3})+", number) and not name.endswith("percent")
    number = re.sub(r"[,.]", "", number) if grouped else number.replace(",", ".")
    # A workbook holds a cell shown as 77% as 0.77.
    fraction = re.fullmatch(r"\d*\.?\d+", number) and 0 < Decimal(number) <= 1
    if name == "billing_percent" and fraction and not text.endswith("%"):
        raise Refused(
            f"{name}: {text} could mean {text}% or {Decimal(number):%}. "
            "Give it from 0 to 100, in a cell not formatted as a percentage."
        )
    return number
