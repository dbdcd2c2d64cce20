"""Brings the ledger and the applications into line with the calculation."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from django.db.models import Sum

from billing.models import Application, Earmark, Hold, LedgerEntry
from billing.receivables import ledger, offsets
from billing.receivables.core.calculation import Outcome, calculate
from billing.receivables.core.facts import Move
from billing.receivables.reading import AccountBooks, read_books
from common.money import ZERO
from customers.models import Account

# The ids of the entry that settles and of the entry that is settled.
Pair = tuple[int, int]


def earmark(
    entry: LedgerEntry,
    debt: LedgerEntry,
    kind: str,
    amount: Decimal,
    *,
    line_ids: Sequence[int] = (),
    hold: Hold | None = None,
) -> None:
    Earmark.objects.create(
        entry=entry,
        debt=debt,
        kind=kind,
        amount=amount,
        line_ids=sorted(line_ids),
        hold=hold,
    )


def recalculate(account: Account, *, on: date) -> None:
    """Post whatever has changed. `on` is the date of the event that changed it."""
    ledger.lock_account(account.pk)
    books = read_books(account)
    outcome = calculate(books.facts)
    changes = [
        change
        for change in offsets.changes_due(books, outcome)
        if not waits_for_draft(change.due.credit, books)
    ]
    for change in changes:
        offsets.post(change, on=max(on, _first_day_for(change, books, outcome)))
    if changes:
        books = read_books(account, books.tariff)
        outcome = calculate(books.facts)
    _post_applications(books, outcome, on)
    for hold in books.holds:
        corrected = corrected_of(hold, outcome)
        if hold.corrected != corrected:
            Hold.objects.filter(pk=hold.pk).update(corrected=corrected)


def is_out_of_date(account: Account) -> bool:
    """Tell whether `recalculate` would post anything, as it may after a tariff's terms change."""
    books = read_books(account)
    outcome = calculate(books.facts)
    is_due = any(not waits_for_draft(due.credit, books) for due in outcome.offsets_due())
    return is_due or bool(differences(books, outcome, date.min))


def waits_for_draft(credit: int, books: AccountBooks) -> bool:
    """Tell whether it is an earlier release's, whose correction a clerk should see first."""
    return any(each.is_from_upgrade for each in books.earmarks if each.entry_id == credit)


def _first_day_for(change: offsets.Change, books: AccountBooks, outcome: Outcome) -> date:
    """Date an offset no earlier than its credit, or than the corrections that it follows from."""
    debts = {each.debt_id for each in books.earmarks if each.entry_id == change.due.credit}
    falls = [fall for fall in outcome.corrections.falls if fall.target in debts]
    days = [fall.day for fall in falls if change.due.amount]
    return max([change.credit.effective_on, *days])


def corrected_of(hold: Hold, outcome: Outcome) -> Decimal:
    return next((hold.amount - each.amount for each in outcome.claims if each.id == hold.pk), ZERO)


def moves_of(books: AccountBooks, outcome: Outcome) -> dict[Pair, Move]:
    """Return the net amount that each entry should settle of each other one."""
    net: dict[Pair, Move] = {}
    for move in (*outcome.moves, *books.reversals, *books.offset_moves):
        earlier = net.get((move.source, move.target))
        amount = move.amount + (earlier.amount if earlier else ZERO)
        net[move.source, move.target] = move._replace(amount=amount)
    moves: dict[Pair, Move] = {}
    for move in net.values():
        if move.amount < 0:
            move = Move(move.target, move.source, -move.amount, move.day)
        if earlier := moves.get((move.source, move.target)):
            move = move._replace(amount=move.amount + earlier.amount)
        if move.amount:
            moves[move.source, move.target] = move
    return moves


def differences(books: AccountBooks, outcome: Outcome, on: date) -> list[Move]:
    """Return what the applications on record lack. `on` dates any that are undone."""
    own = Application.objects.filter(debt__account=books.account).order_by()
    sums = own.values_list("credit", "debt").annotate(Sum("amount"))
    posted: dict[Pair, Decimal] = defaultdict(Decimal, {(c, d): net for c, d, net in sums})
    wanted = moves_of(books, outcome)
    found = []
    for pair in sorted({*wanted, *posted}):
        move = wanted.get(pair, Move(*pair, ZERO, on))
        if move.amount != posted[pair]:
            found.append(move._replace(amount=move.amount - posted[pair]))
    return found


def _post_applications(books: AccountBooks, outcome: Outcome, on: date) -> None:
    named = {(each.entry_id, each.debt_id) for each in books.earmarks}
    Application.objects.bulk_create(
        Application(
            credit_id=move.source,
            debt_id=move.target,
            amount=move.amount,
            effective_on=move.day,
            by_age=(move.source, move.target) not in named,
        )
        for move in differences(books, outcome, on)
    )
