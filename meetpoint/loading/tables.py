"""Loading end offices, trunk groups, accounts and factors from tables."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django import forms
from django.db import transaction

from carriers.forms import EndOfficeForm, LoadedTrunkGroupForm
from carriers.services.carriers import save_end_office, save_trunk_group
from common.errors import Refused
from common.files import spellings
from common.files.reading import Columns, Row, read_table
from common.forms import CodesField, RecordForm
from common.money import counted, plain
from common.zones import proper_zone_name
from customers.forms import AccountForm, LoadedFactorForm
from customers.services.accounts import save_account, save_factor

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
    # Column to form field, where their names differ.
    renamed: Mapping[str, str] = field(default_factory=dict)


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
    "trunk_groups": Kind(
        "trunk group",
        Columns(
            required=("trunk_group",),
            optional=("end_office", "cic", "routing"),
            synonyms={
                "trunk_group": ("trunk", "trunk group name", "tgn"),
                "end_office": ("clli", "end office clli"),
                "routing": ("route",),
            },
            fallbacks={"trunk_group": ("name",)},
        ),
        LoadedTrunkGroupForm,
        save_trunk_group,
        {"name": "key"},
        renamed={"trunk_group": "name"},
    ),
    "accounts": Kind(
        "account",
        Columns(
            required=("ban",),
            optional=(
                *("name", "acna", "cics", "ocns", "state", "email", "address"),
                *("notice_email", "notice_address", "interconnection"),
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
    named = {kind.renamed.get(name, name): text for name, text in row.cells.items()}
    cells = {name: _as_typed(name, blank.fields[name], text) for name, text in named.items()}
    key = {lookup: _key_value(blank, name, cells) for name, lookup in kind.key.items()}
    if "key" in key:
        key["key"] = spellings.name_key(str(key["key"]))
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


_SHORT_WORDS = {
    "direction": {"o": "originating", "t": "terminating", "all": "", "both": ""},
    "call_type": {"all": "", "both": "", "8yy": "toll_free"},
    "routing": {"d": "direct", "t": "tandem"},
}


def _as_typed(name: str, field: forms.Field, text: str) -> str:
    """A cell's text, as it would be typed into the form."""
    if name == "time_zone":
        return proper_zone_name(text)
    if isinstance(field, forms.ModelChoiceField):
        return text.upper()
    if isinstance(field, forms.ChoiceField):
        choices: Any = field.choices
        words = {spellings.word(str(w)): value for value, label in choices for w in (label, value)}
        meant = {**_SHORT_WORDS.get(name, {}), **words}.get(spellings.word(text))
        return text if meant is None or not spellings.word(text) else str(meant)
    if isinstance(field, forms.IntegerField):
        return _number(name, text)
    if isinstance(field, CodesField):
        # Codes that were saved as numbers. Two CICs may look like one NPA-NXX: 701,702.
        text = re.sub(r"(?<=\d)\.00?(?!\d)", "", text)
        if re.fullmatch(r"\d{3}[,. ]\d{3}" if name == "npa_nxx" else r"\d[,.]\d{3}", text):
            return re.sub(r"\D", "", text)
    return text


def _number(name: str, text: str) -> str:
    bare = text.removesuffix("%").strip()
    if name.endswith("percent"):
        # No percent reaches a thousand, so its comma is a decimal mark.
        bare = bare.replace(",", ".")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+", bare):
        # The others are whole numbers, so their point is not.
        bare = bare.replace(".", "")
    number = spellings.number(bare)
    if number is None:
        return text
    # A workbook holds a cell shown as 77% as 0.77.
    if name == "billing_percent" and 0 < number <= 1 and not text.endswith("%"):
        raise Refused(
            f"{name}: {text} could mean {text}% or {number:%}. "
            "Give it from 0 to 100, in a cell not formatted as a percentage."
        )
    return plain(number)
