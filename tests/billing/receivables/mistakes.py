"""Random true facts, told to one carrier as they happen and to another late and wrongly.

A correction that raises a charge is due later than the charge would have been, so a customer that
pays late owes smaller fees on it. The two carriers' fees are therefore equal only when the customer
pays on time, or when every mistake asks too much.
"""

import random
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import partial

from common.dates import add_months
from common.money import ZERO, to_penny
from tariffs.terms.payment import WithheldSum
from tests.billing.receivables.paper import term_of

FIRST = date(2026, 1, 1)
# Within one day, calls and charges come first, then the bill run, and then everything else.
BEFORE_BILL, BILL, REBILL, AFTER_BILL, LAST = range(5)


@dataclass(frozen=True)
class Kind:
    pays_on_time: bool
    may_underbill: bool

    @property
    def fees_agree(self):
        return self.pays_on_time or not self.may_underbill


KINDS = {
    "a prompt customer": Kind(pays_on_time=True, may_underbill=True),
    "a late customer that is overbilled": Kind(pays_on_time=False, may_underbill=False),
    "a late customer": Kind(pays_on_time=False, may_underbill=True),
}


class Diary:
    """Things to do, which are done by date, and in random order within a part of a day."""

    def __init__(self, rng):
        self.rng = rng
        self.waiting = []

    def add(self, day, action, *arguments, part=AFTER_BILL, **options):
        self.waiting.append(
            ((day, part, self.rng.random()), partial(action, *arguments, **options))
        )

    def run(self, carrier):
        while self.waiting:
            self.waiting.sort(key=lambda each: each[0], reverse=True)
            (day, _, _), action = self.waiting.pop()
            carrier.on(day)
            action()


class Trial:
    """Runs the `right` carrier first, which fixes the customer's payments, and then the `wrong`."""

    def __init__(self, seed, kind, right, wrong, *, months=4):
        self.rng = random.Random(seed)
        self.kind, self.right, self.wrong = kind, right, wrong
        self.periods = [add_months(FIRST, n) for n in range(months)]
        # Every mistake has been put right by this day, and one more bill follows it.
        self.last_day = add_months(FIRST, months + 2) - timedelta(1)
        self.truth, self.errors = Diary(self.rng), Diary(self.rng)
        self.done = set()

    def run(self):
        self._service()
        for period in self.periods:
            self._calls(period)
            self._charges(period)
            self._bill(period)
        for period in (add_months(self.periods[-1], n) for n in (1, 2)):
            for diary, carrier in ((self.truth, self.right), (self.errors, self.wrong)):
                diary.add(add_months(period, 1), carrier.bill, period, part=BILL)
        self.truth.run(self.right)
        self.errors.run(self.wrong)
        return self

    def _chance(self, name, odds, allowed=True):
        if allowed and self.rng.random() < odds:
            self.done.add(name)
            return True
        return False

    def _dollars(self, least, most):
        return Decimal(self.rng.randint(least * 100, most * 100)) / 100

    def _after(self, day, most=75):
        return min(day + timedelta(self.rng.randint(1, most)), self.last_day)

    def _both(self, day, method, *arguments, late=None, **options):
        self.truth.add(day, getattr(self.right, method), *arguments, **options)
        self.errors.add(late or day, getattr(self.wrong, method), *arguments, **options)

    def _service(self):
        first = add_months(FIRST, 1)
        self._both(FIRST, "start_service", first, part=BEFORE_BILL)
        last_day = self.rng.choice(self.periods[1:]) + timedelta(self.rng.randint(0, 26))
        late = self._after(last_day) if self._chance("late end of service", 0.7) else None
        self._both(FIRST + timedelta(1), "end_service", last_day, late=late)

    def _calls(self, period):
        bill_date, piu = add_months(period, 1), self.rng.randint(20, 80)
        early = {"part": BEFORE_BILL}
        self.truth.add(period, self.right.set_piu, period, piu, **early)
        wrong_piu = piu
        if self._chance("wrong factor", 0.5):
            wrong_piu = self.rng.randint(0, 100 if self.kind.may_underbill else piu)
            self.errors.add(self._after(bill_date), self.wrong.set_piu, period, piu)
        self.errors.add(period, self.wrong.set_piu, period, wrong_piu, **early)
        for number in range(2):
            is_late = self._chance("late file", 0.4, number and self.kind.may_underbill)
            late = self._after(bill_date) if is_late else None
            minutes = self.rng.randint(1, 30) * 1000
            self._both(
                bill_date, "add_calls", f"{period} {number}", period, minutes, late=late, **early
            )
        if self._chance("withdrawn file", 0.3):
            name, minutes = f"{period} wrong calls", self.rng.randint(1, 10) * 1000
            self.errors.add(bill_date, self.wrong.add_calls, name, period, minutes, **early)
            self.errors.add(self._after(bill_date), self.wrong.withdraw_calls, name)

    def _charges(self, period):
        bill_date = add_months(period, 1)
        day = bill_date - timedelta(3)
        self._both(day, "add_charge", f"{period} true", period, self._dollars(200, 900))
        if self._chance("withdrawn charge", 0.4):
            name = f"{period} wrong"
            self.errors.add(day, self.wrong.add_charge, name, period, self._dollars(1, 500))
            self.errors.add(self._after(bill_date), self.wrong.withdraw_charge, name)

    def _bill(self, period):
        day = add_months(period, 1)
        self._both(day, "bill", period, part=BILL)
        self.truth.add(day, self._customer, period)
        rebilled = day
        if self._chance("void", 0.25):
            # A late customer's payment must still find the invoice that it names.
            rebilled = self._after(day, 20) if self.kind.pays_on_time else day
            self.errors.add(rebilled, self._rebill, period, part=REBILL)
        self.errors.add(rebilled, self._remedy, period, rebilled)

    def _rebill(self, period):
        self.wrong.void_latest()
        self.wrong.bill(period)

    def _customer(self, period):
        """Decide what the customer does about the right bill."""
        day, amount = add_months(period, 1), self.right.total_of(period)
        if self.kind.pays_on_time:
            days = min((self.right.due_date_of(period) - day).days, 27)
            self._payment(period, day + timedelta(self.rng.randint(0, days)), amount)
            return
        for _ in range(self.rng.randint(0, 2)):
            share = Decimal(self.rng.choice([25, 50, 50, 100])) / 100
            self._payment(period, self._after(day), to_penny(amount * share))
        charge = f"{period} true"
        if self._chance("claim", 0.3):
            self._true_claim(period, charge)
        elif self._chance("courtesy credit", 0.3):
            about = {"is_correction": False, "charge": charge}
            given = self._dollars(1, 150)
            self._both(self._after(day), "credit", f"{period} courtesy", period, given, **about)
        if self._chance("write-off", 0.2, not self.kind.may_underbill):
            when = self._after(day + timedelta(31))
            self.truth.add(when, self._true_write_off, period, when, part=LAST)

    def _true_write_off(self, period, day):
        if half := to_penny(self.right.open_of(period) / 2):
            self._both(day, "write_off", f"{period} write-off", period, half, part=LAST)

    def _write_off_the_rest(self, period):
        if unpaid := self.wrong.open_of(period):
            self.wrong.write_off(f"{period} write-off", period, unpaid)

    def _payment(self, period, day, amount):
        if amount <= 0:
            return
        name = f"{period} {self.rng.randrange(10**9)}"
        named = period if self.rng.random() < 0.5 else None
        late = self._after(day) if self._chance("late payment entry", 0.4) else None
        self._both(day, "pay", name, day, amount, named, late=late)
        if self._chance("void payment", 0.2, self.kind.may_underbill and day < self.last_day):
            self.errors.add(day, self.wrong.pay, f"{name} twice", day, amount, named)
            self.errors.add(self._after(day), self.wrong.void_payment, f"{name} twice")

    def _true_claim(self, period, charge):
        name, amount = f"{period} claim", self._dollars(1, 150)
        filed = self._after(add_months(period, 1), 25)
        decided = self._after(filed, 60)
        credited = self.rng.choice([ZERO, amount, to_penny(amount / 3)])
        if self.kind.fees_agree and term_of(self.right.tariff, WithheldSum).late_fees == "deferred":
            # A denial raises the deferred fees, which one carrier may already have billed.
            credited = amount
        is_late = self._chance("late claim entry", 0.5, self.kind.may_underbill)
        entered = min(self._after(filed), self.last_day - timedelta(1)) if is_late else filed
        self._both(filed, "claim", name, period, amount, filed, charge, late=entered)
        late = max(decided, entered + timedelta(1))
        self._both(decided, "decide", name, credited, decided, late=late)

    def _remedy(self, period, day):
        """Give the overbilled amount back in another way too, before or after its correction."""
        too_much = max(self.wrong.billed_for(period) - self.right.billed_for(period), ZERO)
        too_much += self.wrong.billed_for(period, f"{period} wrong")
        name, when = f"{period} remedy", self._after(day, 8)
        if self._chance("claim for a mistake", 0.4, too_much):
            self.errors.add(when, self.wrong.claim, name, period, too_much, when)
            decided = self._after(when)
            credited = self.rng.choice([too_much, too_much, to_penny(too_much / 2), ZERO])
            self.errors.add(decided, self.wrong.decide, name, credited, decided)
        elif self._chance("credit for a mistake", 0.4, too_much):
            self.errors.add(self._after(day), self.wrong.credit, name, period, too_much)
        elif self._chance("write-off of a mistake", 0.5, too_much and self.kind.pays_on_time):
            self.errors.add(self._after(day), self._write_off_the_rest, period)
        elif self._chance("reversed credit", 0.2, self.kind.may_underbill):
            self.errors.add(when, self.wrong.credit, name, period, self._dollars(1, 40))
            self.errors.add(self._after(when), self.wrong.reverse, name)

    def check(self):
        right, wrong = self.right, self.wrong
        assert wrong.balance - wrong.late_fees == right.balance - right.late_fees
        if self.kind.fees_agree:
            assert wrong.balance == right.balance
        if self.kind.pays_on_time:
            assert wrong.late_fees == 0
