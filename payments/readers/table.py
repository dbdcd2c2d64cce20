"""Payments from a spreadsheet. Each row is read alone, as joining them needs the accounts."""

from pathlib import Path
from typing import Any

from django import forms

from common.errors import Refused
from common.files.reading import Columns, Row, read_table
from common.loading.cells import as_typed, is_day_first
from common.web.forms import DayField, MoneyField, UpperField
from payments.models import Payment
from payments.readers.found import Found, Receipt, Remittance

COLUMNS = Columns(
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
    reference = UpperField(max_length=60)
    received_on = DayField()
    amount = MoneyField()
    ban = forms.CharField(max_length=60, required=False)
    invoice = forms.CharField(max_length=60, required=False)
    payer = forms.CharField(max_length=120, required=False)
    method = forms.ChoiceField(choices=Payment.Method, required=False)
    memo = forms.CharField(max_length=2000, required=False)


def _cleaned(row: Row, day_first: bool) -> dict[str, Any]:
    fields = _RowForm.base_fields
    form = _RowForm(
        {n: as_typed(n, fields[n], t, day_first=day_first) for n, t in row.cells.items()}
    )
    if not form.is_valid():
        raise Refused.for_fields(form.errors)
    return form.cleaned_data


def read(path: Path, found: Found) -> None:
    layout, rows = read_table(path, COLUMNS)
    if layout.unknown_headings:
        found.remarks.append(f"These columns were not read: {', '.join(layout.unknown_headings)}.")
    day_first = is_day_first(row.cells["received_on"] for row in rows)
    seen = set()
    for row in rows:
        try:
            given = _cleaned(row, day_first)
        except Refused as refusal:
            raise Refused(f"Line {row.line}: {refusal}") from None
        if (whole := tuple(given.values())) in seen:
            found.left_out["that repeats an earlier row"] += 1
            continue
        seen.add(whole)
        found.receipts.append(
            Receipt(
                key=given["reference"],
                reference=given["reference"],
                received_on=given["received_on"],
                amount=given["amount"],
                method=given["method"] or Payment.Method.CHECK,
                payer=given["payer"],
                memo=" ".join(filter(None, (given["ban"], given["invoice"], given["memo"]))),
                rows=[Remittance(row.line, given["amount"], given["ban"], given["invoice"])],
            )
        )
