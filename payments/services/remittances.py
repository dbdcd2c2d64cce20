"""Decides what each row of a payments spreadsheet is for, and which rows are one payment."""

from collections import defaultdict
from dataclasses import dataclass

from common.errors import Refused
from common.money import dollars
from customers.models import Account
from payments.readers.parsed import ParsedBankFile, ParsedPayment, Remittance
from payments.services import matching, payers
from payments.services.matching import PaymentMatch
from payments.services.payers import Payer


@dataclass(frozen=True)
class RowMatch:
    """Where a row's money goes, with a remark for the clerk if the row had a mistake."""

    # This is None if the money is left as unapplied cash.
    match: PaymentMatch | None
    remark: str = ""


def match_row(row: Remittance) -> RowMatch:
    """Decide where the money goes, for a row that names a BAN or an invoice."""
    by_ban = _match_by_ban(row)
    by_invoice = matching.match_invoice_or_ban(row.invoice, row.amount) if row.invoice else None
    left_unapplied = f"Its {dollars(row.amount)} was left unapplied."
    if by_ban and by_invoice and by_ban.account != by_invoice.account:
        problem = f"Invoice {row.invoice} is on {by_invoice.account.ban}, not {by_ban.account.ban}."
        return RowMatch(None, f"Line {row.line}: {problem} {left_unapplied}")
    match = by_invoice or by_ban
    problems = []
    if row.ban and not by_ban:
        problems.append(f"There is no account {row.ban}.")
    if row.invoice and not by_invoice:
        problems.append(f"No invoice {row.invoice} has been issued.")
    if not problems:
        return RowMatch(match)
    result = left_unapplied
    if match:
        target = match.debt.name if match.debt else "the oldest debts"
        result = f"Its {dollars(row.amount)} went to {target} on {match.account.ban}."
    return RowMatch(match, f"Line {row.line}: {' '.join(problems)} {result}")


def _match_by_ban(row: Remittance) -> PaymentMatch | None:
    if not row.ban:
        return None
    if account := Account.objects.filter(ban=row.ban.strip().upper()).first():
        return PaymentMatch(account, row.amount)
    # Some spreadsheets have one column for both BANs and invoice numbers.
    return matching.match_invoice_or_ban(row.ban, row.amount)


@dataclass
class _JoinedCheck:
    """One payment that is being put together from spreadsheet rows."""

    payment: ParsedPayment
    payer: Payer

    def add_row(self, row: ParsedPayment, payer: Payer) -> None:
        payment = self.payment
        has_other_name = payment.payer and row.payer and not self.payer.is_same_as(payer)
        if row.received_on != payment.received_on or has_other_name:
            problem = f"{payment.reference} has another date or payer on an earlier line."
            raise Refused(f"Line {row.rows[0].line}: {problem}", field="file")
        payment.amount += row.amount
        payment.payer = payment.payer or row.payer
        payment.memo = f"{payment.memo} {row.memo}".strip()
        payment.rows += row.rows
        self.payer = Payer(payment.payer, self.payer.accounts | payer.accounts)


def join_rows(parsed: ParsedBankFile) -> None:
    """Join the rows that share a reference into one payment for each payer."""
    checks_by_reference: dict[str, list[_JoinedCheck]] = defaultdict(list)
    joined = []
    for row in parsed.payments:
        payer = _identify_payer(row)
        checks = checks_by_reference[row.reference]
        if check := _find_check_by_payer(payer, checks):
            check.add_row(row, payer)
        elif check := _find_check_by_date(row, checks):
            check.add_row(row, payer)
            parsed.remarks.append(
                f"Line {row.rows[0].line} is for a different customer than line "
                f"{check.payment.rows[0].line}, but has the same reference and date, so they were "
                "read as one payment. To have them read as two, name the payer on each."
            )
        else:
            checks.append(_JoinedCheck(row, payer))
            joined.append(row)
    parsed.payments = joined


def _find_check_by_payer(payer: Payer, checks: list[_JoinedCheck]) -> _JoinedCheck | None:
    """Return this payer's latest check, or else the latest check that could be this payer's."""
    candidates = [check for check in checks if payer.is_same_as(check.payer)]
    if not candidates:
        candidates = [check for check in checks if not payer.differs_from(check.payer)]
    return candidates[-1] if candidates else None


def _find_check_by_date(row: ParsedPayment, checks: list[_JoinedCheck]) -> _JoinedCheck | None:
    """Return the latest check of the same day, if the row names no payer.

    One check often pays for affiliates, while two checks with one number seldom come on one day.
    """
    if row.payer:
        return None
    same_day = [check for check in checks if check.payment.received_on == row.received_on]
    return same_day[-1] if same_day else None


def _identify_payer(payment: ParsedPayment) -> Payer:
    (row,) = payment.rows
    if row.ban or row.invoice:
        match = _match_by_ban(row) or match_row(row).match
        matches = [match] if match else []
    else:
        matches = matching.match_memo(payment.memo, payment.amount)
    return payers.identify(payment.payer, (match.account for match in matches))
