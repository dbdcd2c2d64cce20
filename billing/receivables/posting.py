"""Posts the difference between an account's calculated balance and what is stored for it."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db.models import Sum

from billing.models import Application, Earmark, Hold, LedgerEntry
from billing.receivables import ledger, offsets
from billing.receivables.account_books import AccountBooks, read_books
from billing.receivables.core.calculation import BalanceOutcome, calculate
from billing.receivables.core.facts import Settlement
from common.money import ZERO
from customers.models import Account

# These are the ids of the entry that settles and of the entry that is settled.
EntryPair = tuple[int, int]


def earmark(
    entry: LedgerEntry,
    debt: LedgerEntry,
    kind: str,
    amount: Decimal,
    *,
    line_ids: Sequence[int] = (),
    hold: Hold | None = None,
) -> None:
    """Record that this much of a payment, a credit or a write-off is meant for the debt."""
    Earmark.objects.create(
        entry=entry,
        debt=debt,
        kind=kind,
        amount=amount,
        line_ids=sorted(line_ids),
        hold=hold,
    )


def recalculate(account: Account, *, on: date) -> None:
    """Calculate the account and post whatever has changed. `on` is the date of the change."""
    ledger.lock_account(account.pk)
    books = read_books(account)
    outcome = calculate(books.facts)
    changes = [
        change
        for change in offsets.changes_due(books, outcome)
        if not must_wait_for_draft(change.due.credit, books)
    ]
    for change in changes:
        offsets.post(change, on=max(on, _earliest_offset_date(change, books, outcome)))
    if changes:
        books = read_books(account, books.tariff)
        outcome = calculate(books.facts)
    _post_applications(books, outcome, on)
    for hold in books.holds:
        reduction = claim_reduction(hold, outcome)
        if hold.corrected != reduction:
            Hold.objects.filter(pk=hold.pk).update(corrected=reduction)


def is_out_of_date(account: Account) -> bool:
    """Return whether `recalculate` would post anything, as it may after a tariff's terms change."""
    books = read_books(account)
    outcome = calculate(books.facts)
    if any(not must_wait_for_draft(due.credit, books) for due in outcome.offsets_due()):
        return True
    return bool(missing_applications(books, outcome, date.min))


def must_wait_for_draft(credit_id: int, books: AccountBooks) -> bool:
    """Return whether an earlier release posted the credit, so a clerk should review any change."""
    return any(row.is_from_upgrade for row in books.earmarks if row.entry_id == credit_id)


def _earliest_offset_date(
    change: offsets.OffsetChange, books: AccountBooks, outcome: BalanceOutcome
) -> date:
    """Return the date of the credit, or of the latest correction that the offset follows from."""
    days = [change.credit.effective_on]
    if change.due.amount:
        debt_ids = {row.debt_id for row in books.earmarks if row.entry_id == change.due.credit}
        reductions = outcome.corrections.reductions
        days += [reduction.day for reduction in reductions if reduction.target in debt_ids]
    return max(days)


def claim_reduction(hold: Hold, outcome: BalanceOutcome) -> Decimal:
    """Return how much corrections have lowered the hold's disputed amount."""
    for claim in outcome.claims:
        if claim.id == hold.pk:
            return hold.amount - claim.amount
    return ZERO


def net_settlements(books: AccountBooks, outcome: BalanceOutcome) -> dict[EntryPair, Settlement]:
    """Return the net amount that each entry should settle of each other entry."""
    totals: dict[EntryPair, Settlement] = {}
    for settlement in [*outcome.settlements, *books.reversals, *books.offset_settlements]:
        _add_settlement(totals, settlement)
    # A negative total is the same as a positive one in the other direction.
    net: dict[EntryPair, Settlement] = {}
    for source, target, amount, day in totals.values():
        if amount < 0:
            _add_settlement(net, Settlement(target, source, -amount, day))
        else:
            _add_settlement(net, Settlement(source, target, amount, day))
    return {pair: settlement for pair, settlement in net.items() if settlement.amount}


def _add_settlement(totals: dict[EntryPair, Settlement], settlement: Settlement) -> None:
    """Add the amount to the total for the same two entries, which takes this settlement's date."""
    pair = (settlement.source, settlement.target)
    earlier_amount = totals[pair].amount if pair in totals else ZERO
    totals[pair] = settlement._replace(amount=earlier_amount + settlement.amount)


def missing_applications(
    books: AccountBooks, outcome: BalanceOutcome, on: date
) -> list[Settlement]:
    """Return what must be added to the stored applications. `on` dates any that are undone."""
    applications = Application.objects.filter(debt__account=books.account).order_by()
    rows = applications.values_list("credit", "debt").annotate(Sum("amount"))
    posted = {(credit_id, debt_id): amount for credit_id, debt_id, amount in rows}
    expected = net_settlements(books, outcome)
    missing = []
    for pair in sorted({*expected, *posted}):
        settlement = expected.get(pair, Settlement(*pair, ZERO, on))
        if difference := settlement.amount - posted.get(pair, ZERO):
            missing.append(settlement._replace(amount=difference))
    return missing


def _post_applications(books: AccountBooks, outcome: BalanceOutcome, on: date) -> None:
    earmarked_pairs = {(row.entry_id, row.debt_id) for row in books.earmarks}
    Application.objects.bulk_create(
        Application(
            credit_id=settlement.source,
            debt_id=settlement.target,
            amount=settlement.amount,
            effective_on=settlement.day,
            by_age=(settlement.source, settlement.target) not in earmarked_pairs,
        )
        for settlement in missing_applications(books, outcome, on)
    )
