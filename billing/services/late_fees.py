"""An invoice's late fees: what each earlier debt owes by the bill date, less what was billed."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from django.db.models import Exists, F, OuterRef, Q, Sum
from django.db.models.functions import Coalesce

from billing.models import Application, FeeWaiver, Hold, InvoiceLine, LedgerEntry, Referral
from billing.rating import late_fees
from billing.rating.differences import Figures
from billing.rating.late_fees import Claim, Debt, Fee
from billing.rating.workings import Step
from billing.services import ledger, open_items
from billing.services.lines import billed_by, issued_lines
from billing.services.open_items import Item
from common.dates import DAY, add_months, long_date, period_of
from common.errors import Refused
from common.money import ZERO, dollars
from common.trade import Unit
from customers.models import Account
from tariffs.schedule import Citation, Schedule
from tariffs.terms import payment

NAMES = {late_fees.LATE_FEE: "Late fee", late_fees.COLLECTION_FEE: "Collection fee"}
Kind = LedgerEntry.Kind
PREFIX = "debt "
BEARING_FEES = (Kind.INVOICE, Kind.OPENING)


def debts_of(
    account: Account, tariff: Schedule, *, among: Collection[int] | None = None
) -> Iterator[tuple[Item, Debt, Citation]]:
    """Each under the terms that were in force on its own bill date."""
    own = open_items.entries().filter(account=account, amount__gt=0, reverses=None, reversal=None)
    own = own if among is None else own.filter(pk__in=among)
    rows = open_items.items(own.filter(kind__in=BEARING_FEES))
    facts = _Facts(account) if rows else None
    for item in rows:
        terms = tariff.on(item.entry.posted_on)
        if facts and terms and (term := terms.term(payment.LateFee)):
            withheld = terms.term(payment.WithheldSum)
            debt = Debt(item.amount, item.due_on, term, withheld.late_fees if withheld else "run")
            yield item, facts.added_to(debt, item.entry), terms.citation(payment.LateFee)


class _Facts:
    """All that bears on one account's debts, read once."""

    def __init__(self, account: Account) -> None:
        fees = issued_lines(account).filter(kind=InvoiceLine.Kind.LATE_FEE)
        self.fees = dict(fees.values_list("invoice").annotate(Sum("amount")))
        credits = ledger.receivable().filter(entry__account=account, entry__kind=Kind.ADJUSTMENT)
        self.credits = dict(
            credits.order_by().values_list("entry__invoice").annotate(Sum("amount"))
        )
        self.payments = defaultdict(list)
        # A credit to the invoice itself counts whenever it was given, so not among these.
        applied = Application.objects.filter(debt__account=account).exclude(
            credit__kind=Kind.ADJUSTMENT,
            credit__invoice__isnull=False,
            debt__invoice__isnull=False,
            credit__invoice=F("debt__invoice"),
        )
        for debt, day, amount in applied.values_list("debt", "effective_on", "amount"):
            self.payments[debt].append((day, amount))
        self.claims = defaultdict(list)
        for hold in Hold.objects.filter(invoice__account=account):
            claim = Claim(hold.amount, hold.credited, hold.opened_on, hold.closed_on)
            self.claims[hold.invoice_id].append(claim)
        self.referrals = defaultdict(list)
        for each in Referral.objects.filter(debt__account=account):
            last = each.recalled_on - DAY if each.recalled_on else date.max
            self.referrals[each.debt_id].append((each.assigned_on, last))

    def added_to(self, debt: Debt, entry: LedgerEntry) -> Debt:
        invoice = entry.invoice_id or 0
        return replace(
            debt,
            own_fees=self.fees.get(invoice, ZERO),
            credited=-self.credits.get(invoice, ZERO),
            payments=self.payments[entry.pk],
            claims=self.claims[invoice],
            referrals=self.referrals[entry.pk],
        )


def _not_paid_in_time(account: Account) -> set[int]:
    """No other debt can owe a fee, and an account that pays its bills has few of these."""
    due = Coalesce("entry__invoice__due_date", "entry__due_on", "entry__posted_on")
    paid = Application.objects.filter(credit__kind=Kind.PAYMENT, effective_on__lte=OuterRef("due"))
    debts = ledger.receivable().filter(entry__account=account, entry__kind__in=BEARING_FEES)
    short = Q(amount__gt=open_items.sum_for(paid, "debt", "entry"))
    referred = Exists(Referral.objects.filter(debt=OuterRef("entry")))
    return set(debts.alias(due=due).filter(short | referred).values_list("entry", flat=True))


def lines_for(
    account: Account, tariff: Schedule, *, bill_date: date, earliest: date
) -> Iterator[InvoiceLine]:
    billed = billed_by(account, "occasion", "element", "first_day", occasion__startswith=PREFIX)
    # One that has borne a fee may be owed it back.
    among = _not_paid_in_time(account) | {int(key[0].removeprefix(PREFIX)) for key in billed}
    if not among:
        return
    waived = {
        (each.debt_id, each.element, each.month_start): each.reason
        for each in FeeWaiver.objects.filter(debt__account=account)
    }
    for item, debt, citation in debts_of(account, tariff, among=among):
        entry = item.entry
        first = max(earliest, date.min if entry.is_invoice else entry.fees_from or date.max)
        for fee in late_fees.fees_of(debt, bill_date):
            before = billed[f"{PREFIX}{entry.pk}", fee.element, fee.start]
            waiver = waived.get((entry.pk, fee.element, fee.start))
            if fee.start >= first and before.amount != (ZERO if waiver else fee.amount):
                yield _line(item, fee, before, waiver, citation)


def _line(
    item: Item, fee: Fee, before: Figures, waiver: str | None, cited: Citation
) -> InvoiceLine:
    base, amount = (ZERO, ZERO) if waiver else (fee.base, fee.amount)
    about = f"{NAMES[fee.element]} on {dollars(fee.base)} of {item}"
    workings = [
        Step("On", f"{item}."),
        *fee.workings(),
        *[Step("Waived", waiver or "")] * bool(waiver),
    ]
    if before.amount:
        about += ", waived" if waiver else ", corrected"
        workings.append(Step("Already billed", f"{dollars(before.amount)}."))
    return InvoiceLine(
        kind=InvoiceLine.Kind.LATE_FEE,
        occasion=f"{PREFIX}{item.entry.pk}",
        element=fee.element,
        description=about,
        period=period_of(fee.start),
        first_day=fee.start,
        last_day=add_months(fee.start, 1) - DAY,
        unit=Unit.EACH,
        quantity=base - before.quantity,
        rate=fee.percent / Decimal(100),
        amount=amount - before.amount,
        page_id=cited.page_id,
        tariff_page=cited.label,
        workings=workings,
    )


def is_waivable(line: InvoiceLine) -> bool:
    return line.occasion.startswith(PREFIX) and line.amount > 0


def waive(line: InvoiceLine, *, today: date, reason: str) -> None:
    """If it has been billed, the next invoice credits it."""
    if not is_waivable(line):
        raise Refused("Only a late fee on an invoice can be waived.")
    ledger.lock_account(line.invoice.account_id)
    _, is_new = FeeWaiver.objects.get_or_create(
        debt_id=int(line.occasion.removeprefix(PREFIX)),
        element=line.element,
        month_start=line.first_day,
        defaults={"reason": f"On {long_date(today)}: {reason}"},
    )
    if not is_new:
        raise Refused("It has been waived already.")
