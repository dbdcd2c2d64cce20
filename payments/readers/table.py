"""Payments from a spreadsheet. Rows with one reference are the parts of one payment."""

from pathlib import Path
from typing import Any

from django import forms

from common.errors import Refused
from common.files.reading import Columns, Row, read_table
from common.forms import DayField, MoneyField, UpperField
from common.loading.cells import as_typed, is_day_first
from payments.models import Payment
from payments.readers.found import Found, Receipt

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
    receipts: dict[str, Receipt] = {}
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
        reference, day, amount = given["reference"], given["received_on"], given["amount"]
        method, target = given["method"] or Payment.Method.CHECK, given["invoice"] or given["ban"]
        if receipt := receipts.get(reference):
            if receipt.received_on != day or given["payer"] not in ("", receipt.payer):
                why = f"{reference} has another date or payer on an earlier line."
                raise Refused(f"Line {row.line}: {why}")
            receipt.amount += amount
        else:
            receipt = Receipt(reference, reference, day, amount, method, given["payer"])
            receipts[reference] = receipt
        receipt.memo = " ".join(
            filter(None, (receipt.memo, given["ban"], given["invoice"], given["memo"]))
        )
        receipt.named += [(target, amount)] * bool(target)
    found.receipts = list(receipts.values())
