"""A carrier that keeps its books on paper, with the pure calculation and no database."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from itertools import count
from typing import NamedTuple

from billing.receivables.core.calculation import calculate
from billing.receivables.core.facts import (
    Bill,
    BillCredit,
    BilledLine,
    Claim,
    CoveredLines,
    Facts,
    Money,
    PostedOffset,
    WriteOff,
)
from billing.receivables.core.late_fees_to_bill import calculate_next_bill
from common.dates import add_months
from common.money import ZERO, to_penny, total
from tariffs import catalog
from tariffs.terms.payment import DueDate, LateFee, WithheldAmount

TARIFFS = ("cavalier-nj", "mobius-ne", "mosaic-nj", "mosaic-ny", "twtelecom-mo")
RATES = {"interstate": Decimal("0.0031"), "intrastate": Decimal("0.036")}
MONTHLY_RATE = Decimal(300)


@cache
def template_term(tariff, term_class):
    """Return a term as the tariff template of this name gives it."""
    terms = (term for page in catalog.get_template(tariff).pages for term in page.terms)
    return term_class(**next(term.value for term in terms if term.key == term_class.key))


class LineKey(NamedTuple):
    subject: str
    detail: str
    period: date


class PaperCarrier:
    """A carrier with one account, and the methods that `mistakes.Trial` needs.

    Its ledger is just `balance`, a running total of everything that it posts. Each step asserts
    that this equals the calculated balance. The caller gives each record a name.
    """

    def __init__(self, tariff, *, is_taxed=False):
        self.tariff = tariff
        self.tax_rate = Decimal("0.1") if is_taxed else ZERO
        self.today = date.min
        self.entry_ids = count(1)
        self.balance = ZERO

        self.files = {}
        self.charges = {}
        self.pius = {}
        self.service_start = date.max
        self.service_end = date.max

        self.bills = []
        self.offsets = []
        self.money = {}
        self.credits = {}
        self.write_offs = {}
        self.claims = {}

        # These hold each bill's total, and the call files and subjects that it knew of.
        self.totals = {}
        self.files_known = {}
        self.subjects_known = {}

    def on(self, day):
        self.today = day

    @property
    def facts(self):
        return Facts(
            bills=self.bills,
            money=list(self.money.values()),
            credits=list(self.credits.values()),
            write_offs=list(self.write_offs.values()),
            claims=list(self.claims.values()),
            offsets=self.offsets,
        )

    def _post_offsets(self, outcome, entry):
        posted = [
            PostedOffset(due.credit, entry, amount, tax)
            for due in outcome.offsets_due()
            for tax, amount in due.amounts.items()
        ]
        self.offsets += posted
        return total(offset.amount for offset in posted)

    def _recalculate(self):
        outcome = calculate(self.facts)
        self.balance += self._post_offsets(outcome, next(self.entry_ids))
        assert self.balance == outcome.balance

    # These methods change what the carrier believes that the customer owes.

    def set_piu(self, period, percent):
        self.pius[period] = percent

    def add_calls(self, name, period, minutes):
        self.files[name] = (period, minutes)

    def withdraw_calls(self, name):
        del self.files[name]

    def add_charge(self, name, period, amount):
        self.charges[name] = (period, amount)

    def withdraw_charge(self, name):
        period, _ = self.charges[name]
        self.charges[name] = (period, ZERO)

    def start_service(self, first_month):
        self.service_start = first_month

    def end_service(self, last_day):
        self.service_end = last_day

    # These methods make invoices.

    def _rate_usage(self, period, file_names):
        minutes = sum(
            file_minutes
            for name, (file_period, file_minutes) in self.files.items()
            if file_period == period and name in file_names
        )
        interstate = Decimal(minutes * self.pius.get(period, 0)) / 100
        return {
            "interstate": to_penny(interstate * RATES["interstate"]),
            "intrastate": to_penny((minutes - interstate) * RATES["intrastate"]),
        }

    def _charges_owed(self, last_period, file_names):
        """Return every charge that is owed through that period, counting only these call files."""
        owed = {}
        for period in {period for period, _ in self.files.values() if period <= last_period}:
            for jurisdiction, amount in self._rate_usage(period, file_names).items():
                owed[LineKey(f"usage {period}", jurisdiction, period)] = amount
        for name, (period, amount) in self.charges.items():
            if period <= last_period:
                owed[LineKey(f"charge {name}", "", period)] = amount
        # The service is billed one month in advance.
        month = self.service_start
        while month <= min(add_months(last_period, 1), self.service_end):
            days = min((self.service_end - month).days + 1, 30)
            owed[LineKey(f"service {month}", "", month)] = MONTHLY_RATE * days / 30
            month = add_months(month, 1)
        return owed

    def _taxes_on(self, charges):
        bases = defaultdict(Decimal)
        for key, amount in charges.items():
            bases[key.period] += amount
        return {
            LineKey(f"tax {period}", "", period): to_penny(base * self.tax_rate)
            for period, base in bases.items()
        }

    def _unbilled_lines(self, period):
        due = defaultdict(Decimal, self._charges_owed(period, self.files))
        due |= self._taxes_on(due)
        for bill in self.bills:
            for line in bill.lines:
                if not line.is_fee:
                    due[LineKey(line.subject, line.detail, line.period)] -= line.amount
        return [self._make_line(key, amount) for key, amount in sorted(due.items()) if amount]

    def _make_line(self, key, amount):
        if key.subject.startswith("tax"):
            base = amount / self.tax_rate
            return BilledLine(
                key.subject, amount, key.period, is_tax=True, base=base, rate=self.tax_rate
            )
        return BilledLine(key.subject, amount, key.period, key.detail)

    def _revalue_earlier_bills(self, period):
        revalued = defaultdict(dict)
        for bill in self.bills:
            owed = self._charges_owed(period, self.files_known[bill.entry])
            subjects_known = self.subjects_known[bill.entry]
            known = {key: amount for key, amount in owed.items() if key.subject in subjects_known}
            known |= self._taxes_on(known)
            for subject in {line.subject for line in bill.lines if not line.is_fee}:
                if subject.startswith(("usage", "tax")):
                    revalued[subject][bill.entry] = {
                        key.detail: amount
                        for key, amount in known.items()
                        if key.subject == subject
                    }
        return revalued

    def bill(self, period, bill_date=None):
        """Issue the period's invoice, by default on the first day of the next month."""
        day = bill_date or add_months(period, 1)
        draft = Bill(
            entry=next(self.entry_ids),
            name=str(period),
            day=day,
            due_on=day + timedelta(template_term(self.tariff, DueDate).days),
            lines=self._unbilled_lines(period),
            period=period,
            late_fee=template_term(self.tariff, LateFee),
            withheld_sum=template_term(self.tariff, WithheldAmount),
            revalued=self._revalue_earlier_bills(period),
        )

        def add_fees(changes):
            fee_lines = [
                BilledLine(fee.key, fee.due.amount, day, is_fee=True, base=fee.due.quantity)
                for fee in changes
            ]
            return replace(draft, lines=[*draft.lines, *fee_lines])

        through = min(day, self.today)
        outcome = calculate_next_bill(self.facts, add_fees, earliest=date.min, through=through)
        issued = outcome.facts.bills[-1]
        self.bills = [*self.bills, issued]
        self.files_known[issued.entry] = set(self.files)
        self.subjects_known[issued.entry] = {
            line.subject for bill in self.bills for line in bill.lines
        }
        charged = total(line.amount for line in issued.lines)
        self.totals[issued.entry] = charged + self._post_offsets(outcome, issued.entry)
        self.balance += self.totals[issued.entry]
        assert self.balance == outcome.balance
        return issued

    def void_latest(self):
        *self.bills, voided = self.bills
        self.balance -= self.totals[voided.entry]
        self.offsets = [offset for offset in self.offsets if offset.entry != voided.entry]
        self.claims = {
            name: claim for name, claim in self.claims.items() if claim.bill != voided.entry
        }
        self._recalculate()

    # These methods read the invoices.

    def _bill_for(self, period):
        return next(bill for bill in self.bills if bill.period == period)

    def invoice_total(self, period):
        return self.totals[self._bill_for(period).entry]

    def due_date(self, period):
        return self._bill_for(period).due_on

    def billed_for(self, period, charge=None):
        """Return what the period's invoice has for that charge, or else for its own usage."""
        subject = f"charge {charge}" if charge else f"usage {period}"
        lines = self._bill_for(period).lines
        return total(line.amount for line in lines if line.subject == subject)

    def open_amount(self, period):
        return calculate(self.facts).replay.open[self._bill_for(period).entry]

    @property
    def late_fees(self):
        return total(line.amount for bill in self.bills for line in bill.lines if line.is_fee)

    # These methods record payments, credits, write-offs and claims.

    def pay(self, name, day, amount, period=None):
        bill = self._bill_for(period).entry if period else None
        self.money[name] = Money(next(self.entry_ids), day, amount, bill)
        self.balance -= amount
        self._recalculate()

    def void_payment(self, name):
        self.balance += self.money.pop(name).amount
        self._recalculate()

    def credit(self, name, period, amount, *, is_correction=True, charge=None):
        self.credits[name] = BillCredit(
            entry=next(self.entry_ids),
            day=self.today,
            amount=amount,
            bill=self._bill_for(period).entry,
            is_correction=is_correction,
            covers=self._covered_lines(period, charge),
        )
        self.balance -= amount
        self._recalculate()

    def _covered_lines(self, period, charge):
        if not charge:
            return []
        taxes = {f"tax {period}": frozenset()} if self.tax_rate else {}
        return [CoveredLines(f"charge {charge}", taxes=taxes)]

    def write_off(self, name, period, amount):
        bill = self._bill_for(period).entry
        self.write_offs[name] = WriteOff(next(self.entry_ids), self.today, amount, bill)
        self.balance -= amount
        self._recalculate()

    def reverse(self, name):
        records = self.credits if name in self.credits else self.write_offs
        self.balance += records.pop(name).amount
        self._recalculate()

    def claim(self, name, period, amount, day, charge=None):
        self.claims[name] = Claim(
            id=next(self.entry_ids),
            bill=self._bill_for(period).entry,
            amount=amount,
            withheld=amount,
            opened_on=day,
            covers=self._covered_lines(period, charge),
        )
        self._recalculate()

    def decide(self, name, credited, day):
        claim = replace(self.claims[name], closed_on=day)
        self.claims[name] = claim
        if credited:
            self.credits[name] = BillCredit(
                next(self.entry_ids), day, credited, claim.bill, covers=claim.covers, claim=claim.id
            )
            self.balance -= credited
        self._recalculate()
