"""A carrier that keeps its books on paper, with the pure calculation and no database."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from itertools import count

from billing.receivables.core.calculation import calculate
from billing.receivables.core.facts import (
    Bill,
    BilledLine,
    Claim,
    Covered,
    Credit,
    Facts,
    Money,
    Offset,
    WriteOff,
)
from billing.receivables.core.fees import calculate_next_bill
from common.dates import add_months
from common.money import ZERO, to_penny, total
from tariffs import catalog
from tariffs.terms.payment import DueDate, LateFee, WithheldSum

TARIFFS = ("cavalier-nj", "mobius-ne", "mosaic-nj", "mosaic-ny", "twtelecom-mo")
RATES = {"interstate": Decimal("0.0031"), "intrastate": Decimal("0.036")}
MONTHLY = Decimal(300)


@cache
def term_of(tariff, kind):
    terms = (term for page in catalog.template(tariff).pages for term in page.terms)
    return kind(**next(term.value for term in terms if term.key == kind.key))


class PaperCarrier:
    """It has the methods that `tests.billing.receivables.mistakes` asks of a carrier.

    Its ledger is one running sum of all that it posts, which each step holds to the calculation.
    """

    def __init__(self, tariff, *, is_taxed=False):
        self.tariff = tariff
        self.tax_rate = Decimal("0.1") if is_taxed else ZERO
        self.today = date.min
        self.ids = count(1)
        self.files, self.charges, self.pius = {}, {}, {}
        self.service = None
        self.bills, self.offsets = [], []
        self.money, self.credits, self.write_offs, self.claims = {}, {}, {}, {}
        # By bill: its total, and the call files and subjects that it knew of.
        self.totals, self.files_known, self.subjects_known = {}, {}, {}
        self.balance = ZERO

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
            Offset(due.credit, entry, amount, tax)
            for due in outcome.offsets_due()
            for tax, amount in due.amounts.items()
        ]
        self.offsets += posted
        return total(each.amount for each in posted)

    def _settle(self):
        outcome = calculate(self.facts)
        self.balance += self._post_offsets(outcome, next(self.ids))
        assert self.balance == outcome.balance
        return outcome

    # What the carrier believes about its charges.

    def set_piu(self, period, percent):
        self.pius[period] = percent

    def add_calls(self, name, period, minutes):
        self.files[name] = (period, minutes)

    def withdraw_calls(self, name):
        del self.files[name]

    def add_charge(self, name, period, amount):
        self.charges[name] = (period, amount)

    def withdraw_charge(self, name):
        self.charges[name] = (self.charges[name][0], ZERO)

    def start_service(self, first_month):
        self.service = (first_month, date.max)

    def end_service(self, last_day):
        self.service = (self.service[0], last_day)

    def _usage(self, period, files):
        minutes = sum(m for name, (p, m) in self.files.items() if p == period and name in files)
        interstate = Decimal(minutes * self.pius.get(period, 0)) / 100
        shares = {"interstate": interstate, "intrastate": minutes - interstate}
        return {side: to_penny(share * RATES[side]) for side, share in shares.items()}

    def _owed(self, through, files):
        """Return every charge that is owed, by its subject, detail and period."""
        owed = {}
        for period in {period for period, _ in self.files.values() if period <= through}:
            for side, amount in self._usage(period, files).items():
                owed[f"usage {period}", side, period] = amount
        for name, (period, amount) in self.charges.items():
            if period <= through:
                owed[f"charge {name}", "", period] = amount
        month, last_day = self.service or (date.max, date.min)
        while month <= min(add_months(through, 1), last_day):
            days = min((last_day - month).days + 1, 30)
            owed[f"service {month}", "", month] = MONTHLY * days / 30
            month = add_months(month, 1)
        return owed

    def _taxes(self, owed):
        bases = defaultdict(Decimal)
        for (_, _, period), amount in owed.items():
            bases[period] += amount
        return {(f"tax {p}", "", p): to_penny(base * self.tax_rate) for p, base in bases.items()}

    def _lines(self, period):
        due = defaultdict(Decimal, self._owed(period, self.files))
        due |= self._taxes(due)
        for line in (line for bill in self.bills for line in bill.lines if not line.is_fee):
            due[line.subject, line.detail, line.period] -= line.amount
        return [
            BilledLine(subject, amount, month, detail)
            if not subject.startswith("tax")
            else BilledLine(
                subject, amount, month, is_tax=True, base=amount / self.tax_rate, rate=self.tax_rate
            )
            for (subject, detail, month), amount in sorted(due.items())
            if amount
        ]

    def _revalued(self, period):
        revalued = defaultdict(dict)
        for bill in self.bills:
            owed = self._owed(period, self.files_known[bill.entry])
            own = {
                key: each for key, each in owed.items() if key[0] in self.subjects_known[bill.entry]
            }
            own |= self._taxes(own)
            for subject in {line.subject for line in bill.lines if not line.is_fee}:
                if subject.startswith(("usage", "tax")):
                    amounts = {key[1]: each for key, each in own.items() if key[0] == subject}
                    revalued[subject][bill.entry] = amounts
        return revalued

    def bill(self, period):
        day = add_months(period, 1)
        draft = Bill(
            entry=next(self.ids),
            name=str(period),
            day=day,
            due_on=day + timedelta(term_of(self.tariff, DueDate).days),
            lines=self._lines(period),
            period=period,
            late_fee=term_of(self.tariff, LateFee),
            withheld_sum=term_of(self.tariff, WithheldSum),
            revalued=self._revalued(period),
        )

        def with_fees(changes):
            fees = [
                BilledLine(each.key, each.due.amount, day, is_fee=True, base=each.due.quantity)
                for each in changes
            ]
            return replace(draft, lines=[*draft.lines, *fees])

        through = min(day, self.today)
        outcome = calculate_next_bill(self.facts, with_fees, earliest=date.min, through=through)
        issued = outcome.facts.bills[-1]
        self.bills = [*self.bills, issued]
        self.files_known[issued.entry] = set(self.files)
        self.subjects_known[issued.entry] = {x.subject for b in self.bills for x in b.lines}
        charged = total(line.amount for line in issued.lines)
        self.totals[issued.entry] = charged + self._post_offsets(outcome, issued.entry)
        self.balance += self.totals[issued.entry]
        assert self.balance == outcome.balance

    def void_latest(self):
        *self.bills, void = self.bills
        self.balance -= self.totals[void.entry]
        self.offsets = [each for each in self.offsets if each.entry != void.entry]
        self.claims = {name: each for name, each in self.claims.items() if each.bill != void.entry}
        self._settle()

    # What its invoices say.

    def _bill_of(self, period):
        return next(bill for bill in self.bills if bill.period == period)

    def total_of(self, period):
        return self.totals[self._bill_of(period).entry]

    def due_date_of(self, period):
        return self._bill_of(period).due_on

    def billed_for(self, period, charge=None):
        """Return what the period's invoice has for that charge, or else for its own usage."""
        subject = f"charge {charge}" if charge else f"usage {period}"
        return total(line.amount for line in self._bill_of(period).lines if line.subject == subject)

    def open_of(self, period):
        return calculate(self.facts).replay.open[self._bill_of(period).entry]

    @property
    def late_fees(self):
        return total(line.amount for bill in self.bills for line in bill.lines if line.is_fee)

    # Money.

    def pay(self, name, day, amount, period=None):
        bill = self._bill_of(period).entry if period else None
        self.money[name] = Money(next(self.ids), day, amount, bill)
        self.balance -= amount
        self._settle()

    def void_payment(self, name):
        self.balance += self.money.pop(name).amount
        self._settle()

    def credit(self, name, period, amount, *, is_correction=True, charge=None):
        bill = self._bill_of(period).entry
        covers = self._covers(period, charge)
        self.credits[name] = Credit(next(self.ids), self.today, amount, bill, is_correction, covers)
        self.balance -= amount
        self._settle()

    def _covers(self, period, charge):
        taxes = {f"tax {period}": frozenset()} if self.tax_rate else {}
        return [Covered(f"charge {charge}", taxes=taxes)] if charge else []

    def write_off(self, name, period, amount):
        bill = self._bill_of(period).entry
        self.write_offs[name] = WriteOff(next(self.ids), self.today, amount, bill)
        self.balance -= amount
        self._settle()

    def reverse(self, name):
        self.balance += (self.credits.pop(name, None) or self.write_offs.pop(name)).amount
        self._settle()

    def claim(self, name, period, amount, day, charge=None):
        bill = self._bill_of(period).entry
        covers = self._covers(period, charge)
        self.claims[name] = Claim(next(self.ids), bill, amount, amount, day, covers=covers)
        self._settle()

    def decide(self, name, credited, day):
        claim = self.claims[name] = replace(self.claims[name], closed_on=day)
        if credited:
            self.credits[name] = Credit(
                next(self.ids), day, credited, claim.bill, covers=claim.covers, claim=claim.id
            )
            self.balance -= credited
        self._settle()
