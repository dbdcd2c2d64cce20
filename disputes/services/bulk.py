"""Files claims from a customer's spreadsheet, or from a table of the `load` command."""

from datetime import date
from decimal import Decimal
from typing import Any

from billing.models import Invoice, InvoiceLine
from carriers.services.carriers import lock_carrier
from common.errors import Refused
from common.files.reading import ColumnSpec, ParsedRow, upload_as_path
from common.loading.rows import TableSpec, load_rows, load_table
from common.money import ZERO
from disputes.forms import ClaimImportForm, ClaimRowForm
from disputes.models import Dispute
from disputes.services import claims, decisions
from payments.services.loading import find_issued_invoice, refuse_change, require_values

MAX_CLAIMS = 200
_SYNONYMS = {
    "claim_id": ("claim", "claim number", "claim no"),
    "amount": ("disputed", "amount disputed", "disputed amount"),
    "withheld": ("amount withheld", "withheld amount"),
    "invoice": ("invoice number", "invoice no"),
}
_OPTIONAL_COLUMNS = (
    "ban",
    "period",
    "invoice",
    "amount",
    "withheld",
    "reason",
    "lines",
    "factor",
    "percent",
)


def _find_invoice(row: dict[str, Any]) -> Invoice | None:
    """Return the invoice that the row names, by its number or by its account and period."""
    account = row["account"]
    number = row["invoice"]
    if number:
        invoice = Invoice.objects.filter(number=number).first()
        if invoice is None or (account and invoice.account != account):
            raise Refused(f"There is no invoice {number} on that account.", field="invoice")
        return invoice
    if account and row["period"]:
        return find_issued_invoice(account, row["period"])
    return None


def _find_lines(invoice: Invoice, line_ids: list[str]) -> list[InvoiceLine]:
    if not line_ids:
        return []
    lines_by_id = {str(line.pk): line for line in invoice.lines.defer("workings")}
    for line_id in line_ids:
        if line_id not in lines_by_id:
            raise Refused(f"{invoice} has no line with the id {line_id}.", field="lines")
    return [lines_by_id[line_id] for line_id in dict.fromkeys(line_ids)]


def _file_row(today: date, row: dict[str, Any], **filing_options: Any) -> Dispute:
    """File the row's claim, or return the claim unchanged if it is already on record."""
    invoice = _find_invoice(row)
    account = invoice.account if invoice else row["account"]
    matches = Dispute.objects.filter(claim_id=row["claim_id"])
    if account:
        matches = matches.filter(account=account)
    if len(matches) == 1:
        existing = matches[0]
        refuse_change(
            existing,
            "Withdraw it, and file another.",
            amount=(row["amount"], existing.amount),
            invoice=(invoice, existing.invoice),
            filed_on=(filing_options.get("filed_on"), existing.filed_on),
        )
        return existing
    if invoice is None:
        raise Refused("Enter the invoice's number, or its BAN and period.")
    require_values(amount=row["amount"])
    return claims.file_claim(
        invoice,
        today=today,
        claim_id=row["claim_id"],
        amount=row["amount"],
        withheld=row["withheld"],
        reason=row["reason"] or "No reason was given.",
        lines=_find_lines(invoice, row["lines"]),
        factor=row["factor"],
        percent=row["percent"],
        **filing_options,
    )


def _file_submitted_row(*, today: date, **row: Any) -> None:
    require_values(reason=row["reason"])
    _file_row(today, row)


def _load_row(
    *, today: date, decided_on: date | None, credited: Decimal | None, **row: Any
) -> None:
    dispute = _file_row(
        today, row, quietly=True, filed_on=row["filed_on"], late_because=row["late_because"]
    )
    if credited and not (decided_on or dispute.decided_on):
        raise Refused("A credit needs the day on which it was decided.", field="decided_on")
    if not dispute.is_open:
        refuse_change(
            dispute,
            "Reopen it to decide it again.",
            decided_on=(decided_on, dispute.decided_on),
            credited=(credited, dispute.credited),
        )
    elif decided_on:
        decisions.decide(
            dispute, today=today, credited=credited or ZERO, decision="", on=decided_on
        )


_KEY_FIELDS = {"claim_id": "claim_id", "account": "account", "invoice": "invoice"}
SUBMITTED_CLAIMS = TableSpec(
    "claim",
    ColumnSpec(required=("claim_id",), optional=_OPTIONAL_COLUMNS, synonyms=_SYNONYMS),
    ClaimRowForm,
    _file_submitted_row,
    _KEY_FIELDS,
    renamed={"ban": "account"},
    max_rows=MAX_CLAIMS,
)
IMPORTED_CLAIMS = TableSpec(
    "dispute",
    ColumnSpec(
        required=("claim_id",),
        optional=(*_OPTIONAL_COLUMNS, "filed_on", "late_because", "decided_on", "credited"),
        synonyms=_SYNONYMS,
    ),
    ClaimImportForm,
    _load_row,
    _KEY_FIELDS,
    renamed={"ban": "account"},
)


def file_claims(*, today: date, file: Any = None, rows: Any = ()) -> list[Dispute]:
    """File the claims in a file or in rows, and return the new ones. One bad row refuses all."""
    if bool(file) == bool(rows):
        raise Refused("Send either a file or rows.", field="file")
    lock_carrier()
    last_id = Dispute.objects.values_list("pk", flat=True).first() or 0
    if rows:
        table_rows = [ParsedRow(number, _as_cells(row)) for number, row in enumerate(rows, 1)]
        load_rows(SUBMITTED_CLAIMS, "rows", table_rows, today=today)
    else:
        with upload_as_path(file) as path:
            load_table(SUBMITTED_CLAIMS, file.name, path, [], today=today)
    return list(Dispute.objects.filter(pk__gt=last_id).order_by("pk"))


def _as_cells(row: dict[str, Any]) -> dict[str, str]:
    """Return an API row's values as the text that a spreadsheet's cells would have."""
    cells = {}
    for name, value in row.items():
        cells[name] = " ".join(map(str, value)) if isinstance(value, list) else str(value)
    return cells
