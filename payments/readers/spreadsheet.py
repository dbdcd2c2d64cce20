"""Reads payments from a spreadsheet.

Each row is read as its own payment. `payments.services.remittances` joins the rows of one check
afterward, because that needs the accounts.
"""

from pathlib import Path
from typing import Any

from django import forms

from common.errors import Refused
from common.files.reading import ColumnSpec, ParsedRow, read_table
from common.loading.cells import is_day_first, to_form_value
from common.web.forms import DatePickerField, MoneyField, UppercaseField
from payments.models import Payment
from payments.readers.parsed import ParsedBankFile, ParsedPayment, Remittance

COLUMNS = ColumnSpec(
    required=("reference", "received_on", "amount"),
    optional=("ban", "invoice", "payer", "method", "memo"),
    synonyms={
        "reference": ("check", "check number", "check no", "ref"),
        "received_on": ("received", "date received", "deposit date"),
        "invoice": ("invoice number", "invoice no"),
        "ban": ("account",),
        "payer": ("remitter", "customer"),
    },
    fallbacks={"received_on": ("date",)},
)


class _RowForm(forms.Form):
    reference = UppercaseField(max_length=60)
    received_on = DatePickerField()
    amount = MoneyField()
    ban = forms.CharField(max_length=60, required=False)
    invoice = forms.CharField(max_length=60, required=False)
    payer = forms.CharField(max_length=120, required=False)
    method = forms.ChoiceField(choices=Payment.Method, required=False)
    memo = forms.CharField(max_length=2000, required=False)


def _clean_row(row: ParsedRow, day_first: bool) -> dict[str, Any]:
    fields = _RowForm.base_fields
    data = {
        name: to_form_value(name, fields[name], text, day_first=day_first)
        for name, text in row.cells.items()
    }
    form = _RowForm(data)
    if not form.is_valid():
        raise Refused.for_fields(form.errors)
    return form.cleaned_data


def read(path: Path, parsed: ParsedBankFile) -> None:
    """Add a payment to `parsed` for each row."""
    layout, rows = read_table(path, COLUMNS)
    if layout.unknown_headings:
        parsed.remarks.append(f"These columns were not read: {', '.join(layout.unknown_headings)}.")
    day_first = is_day_first(row.cells["received_on"] for row in rows)
    seen_rows = set()
    for row in rows:
        try:
            values = _clean_row(row, day_first)
        except Refused as refusal:
            raise Refused(f"Line {row.line}: {refusal}") from None
        row_values = tuple(values.values())
        if row_values in seen_rows:
            parsed.skipped["repeats an earlier row"] += 1
            continue
        seen_rows.add(row_values)
        parsed.payments.append(
            ParsedPayment(
                key=values["reference"],
                reference=values["reference"],
                received_on=values["received_on"],
                amount=values["amount"],
                method=values["method"] or Payment.Method.CHECK,
                payer=values["payer"],
                memo=" ".join(filter(None, (values["ban"], values["invoice"], values["memo"]))),
                rows=[Remittance(row.line, values["amount"], values["ban"], values["invoice"])],
            )
        )
