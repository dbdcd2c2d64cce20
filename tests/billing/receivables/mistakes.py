"""Random true facts, told to one carrier as they happen and to another late and wrongly.

Once every mistake has been corrected, both carriers must show the same balance.

A correction that raises a charge is due later than the charge would have been, so a customer that
pays late owes smaller fees on it. The two carriers' fees are therefore equal only when the customer
pays on time, or when every mistake overbills.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from common.dates import add_months
from common.money import ZERO, to_penny
from tariffs.terms.payment import WithheldAmount
from tests.billing.receivables.paper import template_term

FIRST_MONTH = date(2026, 1, 1)
# These are the phases of a day. Calls and charges come first, then the bill run, then the rest.
BEFORE_BILL, BILL, REBILL, AFTER_BILL, END_OF_DAY = range(5)


@dataclass(frozen=True)
class Scenario:
    pays_on_time: bool
    may_underbill: bool

    @property
    def fees_agree(self):
        return self.pays_on_time or not self.may_underbill


SCENARIOS = {
    "a prompt customer": Scenario(pays_on_time=True, may_underbill=True),
    "a late customer that is overbilled": Scenario(pays_on_time=False, may_underbill=False),
    "a late customer": Scenario(pays_on_time=False, may_underbill=True),
}


class PlannedAction(NamedTuple):
    day: date
    phase: int
    tiebreak: float
    action: Callable


class Agenda:
    """Actions that are performed by date, and in random order within one phase of a day."""

    def __init__(self, rng):
        self.rng = rng
        self.pending = []

    def add(self, day, action, *args, phase=AFTER_BILL, **kwargs):
        bound_action = partial(action, *args, **kwargs)
        self.pending.append(PlannedAction(day, phase, self.rng.random(), bound_action))

    def run(self, carrier):
        # An action may plan further actions, so the next one is chosen afresh each time.
        while self.pending:
            planned = min(self.pending)
            self.pending.remove(planned)
            carrier.on(planned.day)
            planned.action()


class Trial:
    """Runs the `right` carrier first, which fixes the customer's payments, and then the `wrong`."""

    def __init__(self, seed, scenario, right, wrong, *, months=4):
        self.rng = random.Random(seed)
        self.scenario = scenario
        self.right = right
        self.wrong = wrong
        self.right_agenda = Agenda(self.rng)
        self.wrong_agenda = Agenda(self.rng)
        self.periods = [add_months(FIRST_MONTH, month) for month in range(months)]
        # Every mistake has been corrected by this day, and one more bill follows it.
        self.last_day = add_months(FIRST_MONTH, months + 2) - timedelta(1)
        self.events_seen = set()

    def run(self):
        self._plan_service()
        for period in self.periods:
            self._plan_calls(period)
            self._plan_charges(period)
            self._plan_bill(period)
        for months_after in (1, 2):
            period = add_months(self.periods[-1], months_after)
            self._plan_for_both(add_months(period, 1), "bill", period, phase=BILL)
        self.right_agenda.run(self.right)
        self.wrong_agenda.run(self.wrong)
        return self

    def check(self):
        right = self.right
        wrong = self.wrong
        assert wrong.balance - wrong.late_fees == right.balance - right.late_fees
        if self.scenario.fees_agree:
            assert wrong.balance == right.balance
        if self.scenario.pays_on_time:
            assert wrong.late_fees == 0

    def _happens(self, event, probability, *, allowed=True):
        if allowed and self.rng.random() < probability:
            self.events_seen.add(event)
            return True
        return False

    def _random_dollars(self, low, high):
        return Decimal(self.rng.randint(low * 100, high * 100)) / 100

    def _random_day_after(self, day, max_days=75):
        return min(day + timedelta(self.rng.randint(1, max_days)), self.last_day)

    def _maybe_late(self, day, event, probability, *, allowed=True):
        """Return a later day on which the wrong carrier hears of something, or None."""
        if self._happens(event, probability, allowed=allowed):
            return self._random_day_after(day)
        return None

    def _plan_for_both(self, day, method, *args, late_on=None, **kwargs):
        self.right_agenda.add(day, getattr(self.right, method), *args, **kwargs)
        self.wrong_agenda.add(late_on or day, getattr(self.wrong, method), *args, **kwargs)

    def _plan_service(self):
        start = add_months(FIRST_MONTH, 1)
        self._plan_for_both(FIRST_MONTH, "start_service", start, phase=BEFORE_BILL)
        last_day = self.rng.choice(self.periods[1:]) + timedelta(self.rng.randint(0, 26))
        late_on = self._maybe_late(last_day, "late end of service", 0.7)
        self._plan_for_both(FIRST_MONTH + timedelta(1), "end_service", last_day, late_on=late_on)

    def _plan_calls(self, period):
        bill_date = add_months(period, 1)
        may_underbill = self.scenario.may_underbill
        piu = self.rng.randint(20, 80)
        self.right_agenda.add(period, self.right.set_piu, period, piu, phase=BEFORE_BILL)
        first_piu = piu
        if self._happens("wrong factor", 0.5):
            first_piu = self.rng.randint(0, 100 if may_underbill else piu)
            self.wrong_agenda.add(
                self._random_day_after(bill_date), self.wrong.set_piu, period, piu
            )
        self.wrong_agenda.add(period, self.wrong.set_piu, period, first_piu, phase=BEFORE_BILL)
        for number in range(2):
            may_be_late = number > 0 and may_underbill
            late_on = self._maybe_late(bill_date, "late file", 0.4, allowed=may_be_late)
            name = f"{period} {number}"
            minutes = self.rng.randint(1, 30) * 1000
            self._plan_for_both(
                bill_date, "add_calls", name, period, minutes, late_on=late_on, phase=BEFORE_BILL
            )
        if self._happens("withdrawn file", 0.3):
            name = f"{period} wrong calls"
            minutes = self.rng.randint(1, 10) * 1000
            self.wrong_agenda.add(
                bill_date, self.wrong.add_calls, name, period, minutes, phase=BEFORE_BILL
            )
            self.wrong_agenda.add(
                self._random_day_after(bill_date), self.wrong.withdraw_calls, name
            )

    def _plan_charges(self, period):
        bill_date = add_months(period, 1)
        day = bill_date - timedelta(3)
        amount = self._random_dollars(200, 900)
        self._plan_for_both(day, "add_charge", f"{period} true", period, amount)
        if self._happens("withdrawn charge", 0.4):
            name = f"{period} wrong"
            amount = self._random_dollars(1, 500)
            self.wrong_agenda.add(day, self.wrong.add_charge, name, period, amount)
            withdrawn_on = self._random_day_after(bill_date)
            self.wrong_agenda.add(withdrawn_on, self.wrong.withdraw_charge, name)

    def _plan_bill(self, period):
        day = add_months(period, 1)
        self._plan_for_both(day, "bill", period, phase=BILL)
        self.right_agenda.add(day, self._plan_customer_response, period)
        rebilled_on = day
        if self._happens("void", 0.25):
            # A late customer's payment must still find the invoice that it names.
            if self.scenario.pays_on_time:
                rebilled_on = self._random_day_after(day, 20)
            self.wrong_agenda.add(rebilled_on, self._void_and_rebill, period, phase=REBILL)
        self.wrong_agenda.add(rebilled_on, self._plan_second_remedy, period, rebilled_on)

    def _void_and_rebill(self, period):
        self.wrong.void_latest()
        self.wrong.bill(period)

    def _plan_customer_response(self, period):
        """Decide what the customer does about the right bill."""
        day = add_months(period, 1)
        amount = self.right.invoice_total(period)
        if self.scenario.pays_on_time:
            days = min((self.right.due_date(period) - day).days, 27)
            self._plan_payment(period, day + timedelta(self.rng.randint(0, days)), amount)
            return
        for _ in range(self.rng.randint(0, 2)):
            share = Decimal(self.rng.choice([25, 50, 50, 100])) / 100
            self._plan_payment(period, self._random_day_after(day), to_penny(amount * share))
        charge = f"{period} true"
        if self._happens("claim", 0.3):
            self._plan_true_claim(period, charge)
        elif self._happens("courtesy credit", 0.3):
            credit = self._random_dollars(1, 150)
            credited_on = self._random_day_after(day)
            name = f"{period} courtesy"
            self._plan_for_both(
                credited_on, "credit", name, period, credit, is_correction=False, charge=charge
            )
        if self._happens("write-off", 0.2, allowed=not self.scenario.may_underbill):
            written_off_on = self._random_day_after(day + timedelta(31))
            self.right_agenda.add(
                written_off_on, self._write_off_half, period, written_off_on, phase=END_OF_DAY
            )

    def _write_off_half(self, period, day):
        if half := to_penny(self.right.open_amount(period) / 2):
            name = f"{period} write-off"
            self._plan_for_both(day, "write_off", name, period, half, phase=END_OF_DAY)

    def _write_off_the_rest(self, period):
        if unpaid := self.wrong.open_amount(period):
            self.wrong.write_off(f"{period} write-off", period, unpaid)

    def _plan_payment(self, period, day, amount):
        if amount <= 0:
            return
        name = f"{period} {self.rng.randrange(10**9)}"
        named_period = period if self.rng.random() < 0.5 else None
        late_on = self._maybe_late(day, "late payment entry", 0.4)
        self._plan_for_both(day, "pay", name, day, amount, named_period, late_on=late_on)
        may_enter_twice = self.scenario.may_underbill and day < self.last_day
        if self._happens("void payment", 0.2, allowed=may_enter_twice):
            duplicate = f"{name} twice"
            self.wrong_agenda.add(day, self.wrong.pay, duplicate, day, amount, named_period)
            self.wrong_agenda.add(self._random_day_after(day), self.wrong.void_payment, duplicate)

    def _plan_true_claim(self, period, charge):
        name = f"{period} claim"
        amount = self._random_dollars(1, 150)
        filed_on = self._random_day_after(add_months(period, 1), 25)
        decided_on = self._random_day_after(filed_on, 60)
        credited = self.rng.choice([ZERO, amount, to_penny(amount / 3)])
        defers_fees = template_term(self.right.tariff, WithheldAmount).late_fees == "deferred"
        if self.scenario.fees_agree and defers_fees:
            # A denial raises the deferred fees, which one carrier may already have billed.
            credited = amount
        entered_on = filed_on
        if self._happens("late claim entry", 0.5, allowed=self.scenario.may_underbill):
            entered_on = min(self._random_day_after(filed_on), self.last_day - timedelta(1))
        self._plan_for_both(
            filed_on, "claim", name, period, amount, filed_on, charge, late_on=entered_on
        )
        late_on = max(decided_on, entered_on + timedelta(1))
        self._plan_for_both(decided_on, "decide", name, credited, decided_on, late_on=late_on)

    def _plan_second_remedy(self, period, day):
        """Give the overbilled amount back in another way too, before or after its correction."""
        wrong = self.wrong
        agenda = self.wrong_agenda
        excess = max(wrong.billed_for(period) - self.right.billed_for(period), ZERO)
        excess += wrong.billed_for(period, f"{period} wrong")
        is_overbilled = excess != 0
        may_write_off = is_overbilled and self.scenario.pays_on_time
        name = f"{period} remedy"
        soon = self._random_day_after(day, 8)
        if self._happens("claim for a mistake", 0.4, allowed=is_overbilled):
            agenda.add(soon, wrong.claim, name, period, excess, soon)
            decided_on = self._random_day_after(soon)
            credited = self.rng.choice([excess, excess, to_penny(excess / 2), ZERO])
            agenda.add(decided_on, wrong.decide, name, credited, decided_on)
        elif self._happens("credit for a mistake", 0.4, allowed=is_overbilled):
            agenda.add(self._random_day_after(day), wrong.credit, name, period, excess)
        elif self._happens("write-off of a mistake", 0.5, allowed=may_write_off):
            agenda.add(self._random_day_after(day), self._write_off_the_rest, period)
        elif self._happens("reversed credit", 0.2, allowed=self.scenario.may_underbill):
            agenda.add(soon, wrong.credit, name, period, self._random_dollars(1, 40))
            agenda.add(self._random_day_after(soon), wrong.reverse, name)
