"""What the rows of a spreadsheet of payments are for, and which of them are one payment."""

from collections import defaultdict
from dataclasses import dataclass

from common.errors import Refused
from common.money import dollars
from customers.models import Account
from payments.readers.found import Found, Receipt, Remittance
from payments.services import matching, payers
from payments.services.matching import PaymentMatch
from payments.services.payers import Payer


@dataclass(frozen=True)
class Placement:
    # None if the row's money waits as unapplied cash.
    part: PaymentMatch | None
    remark: str = ""


def place(row: Remittance) -> Placement:
    """Decide where the money of a row that names a BAN or an invoice goes."""
    by_ban = _part_for_ban(row)
    by_invoice = matching.part_named(row.invoice, row.amount) if row.invoice else None
    waits = f"Its {dollars(row.amount)} was left unapplied."
    if by_ban and by_invoice and by_ban.account != by_invoice.account:
        why = f"Invoice {row.invoice} is on {by_invoice.account.ban}, not {by_ban.account.ban}."
        return Placement(None, f"Line {row.line}: {why} {waits}")
    part = by_invoice or by_ban
    unknown = []
    if row.ban and not by_ban:
        unknown.append(f"There is no account {row.ban}.")
    if row.invoice and not by_invoice:
        unknown.append(f"No invoice {row.invoice} has been issued.")
    if not unknown:
        return Placement(part)
    outcome = waits
    if part:
        target = part.debt.name if part.debt else "the oldest debts"
        outcome = f"Its {dollars(row.amount)} went to {target} on {part.account.ban}."
    return Placement(part, f"Line {row.line}: {' '.join(unknown)} {outcome}")


def _part_for_ban(row: Remittance) -> PaymentMatch | None:
    if not row.ban:
        return None
    if account := Account.objects.filter(ban=row.ban.strip().upper()).first():
        return PaymentMatch(account, row.amount)
    # Some sheets have one column for both BANs and invoice numbers.
    return matching.part_named(row.ban, row.amount)


@dataclass
class _Check:
    receipt: Receipt
    payer: Payer

    def add(self, receipt: Receipt, payer: Payer) -> None:
        own = self.receipt
        has_other_name = own.payer and receipt.payer and not self.payer.is_same_as(payer)
        if receipt.received_on != own.received_on or has_other_name:
            why = f"{own.reference} has another date or payer on an earlier line."
            raise Refused(f"Line {receipt.rows[0].line}: {why}", field="file")
        own.amount += receipt.amount
        own.payer = own.payer or receipt.payer
        own.memo = f"{own.memo} {receipt.memo}".strip()
        own.rows += receipt.rows
        self.payer = Payer(own.payer, self.payer.accounts | payer.accounts)


def join_rows(found: Found) -> None:
    """Join the rows that share a reference into one payment for each payer."""
    by_reference: dict[str, list[_Check]] = defaultdict(list)
    joined = []
    for receipt in found.receipts:
        payer = _payer_of(receipt)
        checks = by_reference[receipt.reference]
        if check := _check_of(payer, checks):
            check.add(receipt, payer)
        elif check := _check_of_same_day(receipt, checks):
            check.add(receipt, payer)
            found.remarks.append(
                f"Line {receipt.rows[0].line} is for another customer than line "
                f"{check.receipt.rows[0].line}, but has its reference and date, so they were read "
                "as one payment. To have them read as two, name the payer on each."
            )
        else:
            checks.append(_Check(receipt, payer))
            joined.append(receipt)
    found.receipts = joined


def _check_of(payer: Payer, checks: list[_Check]) -> _Check | None:
    """A row that does not say whose it is continues the latest check that it could be part of."""
    same = [check for check in checks if payer.is_same_as(check.payer)]
    possible = same or [check for check in checks if not payer.differs_from(check.payer)]
    return possible[-1] if possible else None


def _check_of_same_day(receipt: Receipt, checks: list[_Check]) -> _Check | None:
    """One check often pays for affiliates. Two with one number seldom come on the same day."""
    same_day = [check for check in checks if check.receipt.received_on == receipt.received_on]
    return same_day[-1] if same_day and not receipt.payer else None


def _payer_of(receipt: Receipt) -> Payer:
    (row,) = receipt.rows
    if row.ban or row.invoice:
        part = _part_for_ban(row) or place(row).part
        parts = [part] if part else []
    else:
        parts = matching.parts_for(receipt.memo, receipt.amount)
    return payers.identify(receipt.payer, (each.account for each in parts))
