"""Loading one table, all of its rows or none."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from django import forms
from django.db import transaction

from common.dates import long_date
from common.errors import Refused
from common.files import spellings
from common.files.reading import Columns, Row, read_table
from common.loading.cells import as_typed, day_in, is_day_first
from common.money import counted
from common.web.forms import RecordForm

MAX_ROWS = 20_000
MAX_ERRORS_SHOWN = 20


@dataclass(frozen=True)
class Kind:
    noun: str
    columns: Columns
    # A `RecordForm` is saved as `record`. A `StepForm` gives `save` its arguments.
    form_class: Any
    save: Callable[..., Any]
    # Form field to model lookup, for the fields that identify a record.
    key: Mapping[str, str]
    # Column to form field, where their names differ.
    renamed: Mapping[str, str] = field(default_factory=dict)
    # What a blank means, where that deserves a warning.
    blanks: Mapping[str, str] = field(default_factory=dict)
    # A date field, where rows must be taken in its order.
    in_order_of: str = ""
    max_rows: int = MAX_ROWS
    # Date columns that record what has happened, so that a future date deserves a warning.
    past_dates: tuple[str, ...] = ()
    # Rows with different keys may still be about one record, which `save` then returns.
    save_identifies: bool = False
    # Given the rows once they are loaded, it yields anything that deserves a second look.
    review: Callable[[list[Row]], Iterator[str]] | None = None


def load_table(kind: Kind, name: str, path: Path, warnings: list[str], *, today: date) -> int:
    """Returns how many rows it has. The caller's transaction is what undoes a refusal."""
    try:
        layout, rows = read_table(path, kind.columns)
    except Refused as refusal:
        raise Refused(f"{name}: {refusal}") from None
    if layout.unknown_headings:
        warnings.append(
            f"{name}: these columns were not read: {', '.join(layout.unknown_headings)}."
        )

    for column, meaning in kind.blanks.items():
        if lines := [row.line for row in rows if row.cells.get(column) == ""]:
            warnings.append(f"{name}: a blank {column}, as on line {lines[0]}, is {meaning}.")

    count = load_rows(kind, name, rows, today=today)
    warnings += _future_date_warnings(kind, name, rows, today)
    if kind.review:
        warnings += (f"{name}: {text}" for text in kind.review(rows))
    return count


def _future_date_warnings(kind: Kind, name: str, rows: list[Row], today: date) -> Iterator[str]:
    if not kind.past_dates:
        return
    day_first = _Table(kind, rows, today).day_first
    for column in kind.past_dates:
        days = {row.line: day_in(row.cells.get(column, ""), day_first=day_first) for row in rows}
        future = [(line, day) for line, day in days.items() if day and day > today]
        for line, day in future[:MAX_ERRORS_SHOWN]:
            yield (
                f"{name}, line {line}: {column} is {long_date(day)}, which is in the future. "
                f"The {kind.noun} was loaded anyway."
            )
        if (more := len(future) - MAX_ERRORS_SHOWN) > 0:
            yield f"{name}: {column} is in the future on {counted(more, 'more line')}."


def load_rows(kind: Kind, name: str, rows: list[Row], *, today: date) -> int:
    if len(rows) > kind.max_rows:
        raise Refused(f"{name} has more than {kind.max_rows:,} rows.")
    table = _Table(kind, rows, today)
    rows = sorted(rows, key=table.day_of)
    errors = table.save(rows)
    # A row may wait on a later one, as when a CIC moves up the file to another account.
    if errors and len(errors) < len(rows):
        errors = table.save([row for row in rows if row.line in errors])
    if errors:
        shown = [f"{name}, line {line}: {error}" for line, error in sorted(errors.items())]
        more = len(shown) - MAX_ERRORS_SHOWN
        rest = [f"And {more:,} more."] if more > 0 else []
        raise Refused("\n".join(["Nothing was loaded.", *shown[:MAX_ERRORS_SHOWN], *rest]))
    return len(rows)


class _Table:
    def __init__(self, kind: Kind, rows: list[Row], today: date) -> None:
        self.kind, self.today = kind, today
        self.is_of_records = issubclass(kind.form_class, RecordForm)
        self.blank = kind.form_class(**{} if self.is_of_records else {"today": today})
        self.seen: dict[tuple[object, ...], Row] = {}
        dated = (forms.DateField, forms.DateTimeField)
        self.day_first = is_day_first(
            text
            for row in rows
            for name, text in self._named(row).items()
            if isinstance(self.blank.fields[name], dated)
        )

    def _named(self, row: Row) -> dict[str, str]:
        return {self.kind.renamed.get(name, name): text for name, text in row.cells.items()}

    def day_of(self, row: Row) -> date:
        text = self._named(row).get(self.kind.in_order_of, "")
        return day_in(text, day_first=self.day_first) or date.min

    def save(self, rows: list[Row]) -> dict[int, str]:
        """Returns what is wrong, by line."""
        errors, columns = {}, {name: column for column, name in self.kind.renamed.items()}
        for row in rows:
            try:
                with transaction.atomic():
                    self._save(row)
            except Refused as refusal:
                named = {columns.get(name, name): why for name, why in refusal.fields.items()}
                errors[row.line] = str(Refused.for_fields(named) if named else refusal)
        return errors

    def _save(self, row: Row) -> None:
        kind, fields = self.kind, self.blank.fields
        cells = {
            name: as_typed(name, fields[name], text, day_first=self.day_first)
            for name, text in self._named(row).items()
        }
        key = {lookup: self._key_value(name, cells) for name, lookup in kind.key.items()}
        if "key" in key:
            key["key"] = spellings.name_key(str(key["key"]))
        self._refuse_contradiction(tuple(key.values()), row)
        if self.is_of_records:
            existing = self.blank.instance.__class__.objects.filter(**key).first()
            kind.save(record=filled_form(kind.form_class, existing, cells).instance)
            return
        form = kind.form_class(data=cells, today=self.today)
        if not form.is_valid():
            raise Refused.for_fields(form.errors)
        saved = kind.save(today=self.today, **form.arguments())
        if kind.save_identifies:
            self._refuse_contradiction((saved,), row)

    def _refuse_contradiction(self, identity: tuple[object, ...], row: Row) -> None:
        first = self.seen.setdefault(identity, row)
        if first.cells != row.cells:
            raise Refused(f"Line {first.line} gives the same {self.kind.noun} differently.")

    def _key_value(self, name: str, cells: Mapping[str, str]) -> object:
        try:
            return self.blank.fields[name].to_python(cells.get(name, ""))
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
