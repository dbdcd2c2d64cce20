"""Claims from a table: a customer's spreadsheet, or the rows of `load`."""

from datetime import date
from decimal import Decimal
from typing import Any

from billing.models import Invoice, InvoiceLine
from carriers.services.carriers import lock_carrier
from common.errors import Refused
from common.files.reading import Columns, Row, on_disk
from common.loading.rows import Kind, load_rows, load_table
from common.money import ZERO
from disputes.forms import ClaimRowForm, LoadedClaimForm
from disputes.models import Dispute
from disputes.services import claims, decisions
from payments.services.loading import invoice_of, needed, refuse_change

MAX_CLAIMS = 200
_SYNONYMS = {
    "claim_id": ("claim", "claim number", "claim no"),
    "amount": ("disputed", "amount disputed", "disputed amount"),
    "withheld": ("amount withheld", "withheld amount"),
    "invoice": ("invoice number", "invoice no"),
}
_DETAILS = (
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


def _invoice(row: dict[str, Any]) -> Invoice | None:
    account, number = row["account"], row["invoice"]
    if not number:
        return invoice_of(account, row["period"]) if account and row["period"] else None
    found = Invoice.objects.filter(number=number).first()
    if found is None or (account and found.account != account):
        raise Refused(f"There is no invoice {number} on that account.", field="invoice")
    return found


def _lines(invoice: Invoice, numbers: list[str]) -> list[InvoiceLine]:
    """By their ids."""
    known = {str(line.pk): line for line in invoice.lines.defer("workings")} if numbers else {}
    if unknown := [each for each in numbers if each not in known]:
        raise Refused(f"{invoice} has no line with the id {unknown[0]}.", field="lines")
    return [known[each] for each in dict.fromkeys(numbers)]


def _file_row(today: date, row: dict[str, Any], **more: Any) -> Dispute:
    """A claim that is on record is left as it is."""
    invoice = _invoice(row)
    account = invoice.account if invoice else row["account"]
    known = Dispute.objects.filter(claim_id=row["claim_id"])
    found = list(known.filter(account=account) if account else known)
    if len(found) == 1:
        refuse_change(
            found[0],
            "Withdraw it, and file another.",
            amount=(row["amount"], found[0].amount),
            invoice=(invoice, found[0].invoice),
            filed_on=(more.get("filed_on"), found[0].filed_on),
        )
        return found[0]
    if invoice is None:
        raise Refused("Give the invoice's number, or its BAN and period.")
    needed(amount=row["amount"])
    given = {name: row[name] for name in ("claim_id", "amount", "withheld", "factor", "percent")}
    lines, reason = _lines(invoice, row["lines"]), row["reason"] or "No reason was given."
    return claims.file(invoice, today=today, reason=reason, lines=lines, **given, **more)


def _send_row(*, today: date, **row: Any) -> None:
    needed(reason=row["reason"])
    _file_row(today, row)


def _load_row(
    *, today: date, decided_on: date | None, credited: Decimal | None, **row: Any
) -> None:
    history = {name: row[name] for name in ("filed_on", "late_because")}
    dispute = _file_row(today, row, quietly=True, **history)
    if credited and not (decided_on or dispute.decided_on):
        raise Refused("A credit needs the day on which it was decided.", field="decided_on")
    if not dispute.is_open:
        dates, sums = (decided_on, dispute.decided_on), (credited, dispute.credited)
        refuse_change(dispute, "Reopen it to decide it again.", decided_on=dates, credited=sums)
    elif decided_on:
        decisions.decide(
            dispute, today=today, credited=credited or ZERO, decision="", on=decided_on
        )


_KEY = {"claim_id": "claim_id", "account": "account", "invoice": "invoice"}
SENT = Kind(
    "claim",
    Columns(required=("claim_id",), optional=_DETAILS, synonyms=_SYNONYMS),
    ClaimRowForm,
    _send_row,
    _KEY,
    renamed={"ban": "account"},
    max_rows=MAX_CLAIMS,
)
LOADED = Kind(
    "dispute",
    Columns(
        required=("claim_id",),
        optional=(*_DETAILS, "filed_on", "late_because", "decided_on", "credited"),
        synonyms=_SYNONYMS,
    ),
    LoadedClaimForm,
    _load_row,
    _KEY,
    renamed={"ban": "account"},
)


def send_claims(*, today: date, file: Any = None, rows: Any = ()) -> list[Dispute]:
    """All or none. Returns those that are new."""
    if bool(file) == bool(rows):
        raise Refused("Give either a file or rows.", field="file")
    lock_carrier()
    last = Dispute.objects.values_list("pk", flat=True).first() or 0
    if rows:
        cells = [{name: _as_cell(value) for name, value in row.items()} for row in rows]
        load_rows(SENT, "rows", [Row(*each) for each in enumerate(cells, 1)], today=today)
    else:
        with on_disk(file) as path:
            load_table(SENT, file.name, path, [], today=today)
    return list(Dispute.objects.filter(pk__gt=last).order_by("pk"))


def _as_cell(value: Any) -> str:
    return " ".join(map(str, value)) if isinstance(value, list) else str(value)
