"""A `PaperCarrier`'s account, with dates and amounts as text so that a test reads as a story."""

from datetime import date
from decimal import Decimal
from itertools import count

from billing.receivables.core.calculation import calculate
from common.dates import add_months, period_of
from common.money import total
from tests.billing.receivables.paper import PaperCarrier


class PaperAccount:
    """The calendar moves forward to each day that is given. An earlier day backdates the event.

    Due dates do not move for weekends or holidays, and a claim withholds its whole amount.
    """

    def __init__(self, tariff):
        self.carrier = PaperCarrier(tariff)
        self._names = (f"record {number}" for number in count(1))

    def _advance_to(self, day):
        if day is None:
            return self.carrier.today
        day = date.fromisoformat(day)
        self.carrier.on(max(day, self.carrier.today))
        return day

    def add_usage(self, month, *, minutes, piu):
        self.carrier.add_calls(next(self._names), _parse_month(month), minutes)
        self.set_piu(month, piu)

    def set_piu(self, month, piu):
        self.carrier.set_piu(_parse_month(month), piu)

    def bill(self, on, charge=None, *, month=None):
        """Issue an invoice, by default for the month before, with any new one-time charge."""
        day = self._advance_to(on)
        period = _parse_month(month) if month else add_months(period_of(day), -1)
        if charge:
            self.carrier.add_charge(next(self._names), period, Decimal(charge))
        return self.carrier.bill(period, day)

    def bill_fees(self, on):
        """Issue an invoice, and return the first day and the amount of each fee on it."""
        lines = self.bill(on).lines
        return [(str(line.subject.start), str(line.amount)) for line in lines if line.is_fee]

    def pay(self, amount, on=None, invoice=None):
        period = invoice.period if invoice else None
        self.carrier.pay(next(self._names), self._advance_to(on), Decimal(amount), period)

    def credit(self, invoice, amount, *, is_correction):
        name = next(self._names)
        self.carrier.credit(name, invoice.period, Decimal(amount), is_correction=is_correction)

    def write_off(self, invoice, amount):
        self.carrier.write_off(next(self._names), invoice.period, Decimal(amount))

    def dispute(self, invoice, amount, on=None):
        claim = next(self._names)
        self.carrier.claim(claim, invoice.period, Decimal(amount), self._advance_to(on))
        return claim

    def decide(self, claim, credited, on):
        self.carrier.decide(claim, Decimal(credited), self._advance_to(on))

    def invoice_total(self, invoice):
        return f"{self.carrier.invoice_total(invoice.period):.2f}"

    @property
    def balance(self):
        return f"{self.carrier.balance:.2f}"

    @property
    def open_amounts(self):
        """Return each unpaid invoice's balance, and then any unused credit as a negative amount."""
        replay = calculate(self.carrier.facts).replay
        amounts = [*replay.open.values(), -replay.unused_credit]
        return [f"{amount:.2f}" for amount in amounts if amount]

    @property
    def disputed(self):
        return f"{calculate(self.carrier.facts).disputed:.2f}"

    @property
    def bad_debt(self):
        written_off = calculate(self.carrier.facts).replay.written_off
        return f"{total(settlement.amount for settlement in written_off):.2f}"


def _parse_month(month):
    return date.fromisoformat(f"{month}-01")
