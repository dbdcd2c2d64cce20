"""A carrier that keeps its books through the product's own services and database."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from django.db.models import Sum

from billing.inventory import circuits
from billing.invoicing import one_time_charges
from billing.models import Invoice, InvoiceLine, Service, Tax
from billing.receivables import ledger, open_items, voiding
from billing.taxes.services import save_tax
from common.dates import period_text
from common.money import ZERO
from customers.models import Factor
from disputes.services import claims, decisions
from orders.services import entered_charges
from payments.services import adjustments, receipts
from tests.billing.receivables.paper import MONTHLY_RATE
from tests.support.company import Company
from tests.support.stories.orders import DS1
from usage.services import suspense


class RealCarrier:
    """A carrier with the same methods as `PaperCarrier`. The caller gives each record a name."""

    def __init__(self, tariff, slug, clock, *, is_taxed=False):
        self.tariff = tariff
        self.clock = clock
        self.company = Company(tariff, slug=slug)
        self.company.waives_late_fees = False
        self.company.voip_share(0)
        self.account = self.company.account
        self.records = {}
        if is_taxed:
            with self.company.acting():
                tax = Tax(
                    name="Excise",
                    state=self.account.state,
                    percent=10,
                    charges=[Tax.Charges.USAGE, Tax.Charges.RECURRING, Tax.Charges.ONE_TIME],
                    first_day=date(2020, 1, 1),
                )
                save_tax(record=tax)

    def on(self, day):
        self.today = day
        self.clock.move_to(datetime.combine(day, time(12), ZoneInfo("America/Chicago")).timestamp())

    def _call_service(self, service, *args, **kwargs):
        with self.company.acting():
            return service(*args, today=self.today, **kwargs)

    def set_piu(self, period, percent):
        with self.company.acting():
            Factor.objects.update_or_create(
                account=self.account,
                factor="piu",
                from_period=period,
                defaults={"percent": percent},
            )

    def add_calls(self, name, period, minutes):
        started_at = f"{period_text(period)}-15 12:00:00"
        calls = [self.company.call(60_000, started_at, far="") for _ in range(minutes // 1000)]
        self.records[name] = self.company.imports(*calls)

    def withdraw_calls(self, name):
        with self.company.acting():
            suspense.request_withdrawal(file=self.records[name], note="Another carrier's")
        self.company.work("withdraw_usage")

    def add_charge(self, name, period, amount):
        self.records[name] = self._call_service(
            entered_charges.enter_charge,
            account=self.account,
            day=self.today,
            element="pass_through",
            quantity=1,
            description=name,
            price=amount,
        )

    def withdraw_charge(self, name):
        self._call_service(one_time_charges.withdraw_charge, self.records[name], reason="In error")

    def start_service(self, first_month):
        with self.company.acting():
            self.service = Service(
                account=self.account,
                reference="S1",
                element=DS1,
                start_date=first_month,
                monthly_price=MONTHLY_RATE,
            )
            circuits.save_service(record=self.service)

    def end_service(self, last_day):
        self.company.change(self.service, end_date=last_day)

    def bill(self, period):
        assert self.company.run(period_text(period)).parked == []

    def void_latest(self):
        with self.company.acting():
            latest = self.account.invoices.filter(status="issued").latest("period")
        self._call_service(voiding.void, latest, reason="In error")

    def _invoice(self, period):
        with self.company.acting():
            return open_items.with_open_amounts(Invoice.objects).get(period=period, status="issued")

    def _total_of_lines(self, **filters):
        with self.company.acting():
            lines = InvoiceLine.objects.filter(invoice__status="issued", **filters)
            return lines.aggregate(sum=Sum("amount", default=ZERO))["sum"]

    def invoice_total(self, period):
        return self._invoice(period).total

    def due_date(self, period):
        return self._invoice(period).due_date

    def billed_for(self, period, charge=None):
        if charge:
            return self._total_of_lines(invoice__period=period, description=charge)
        return self._total_of_lines(invoice__period=period, kind="usage")

    def open_amount(self, period):
        return self._invoice(period).open_amount

    @property
    def late_fees(self):
        return self._total_of_lines(kind="late_fee")

    @property
    def balance(self):
        with self.company.acting():
            return ledger.balance_of(self.account)

    def pay(self, name, day, amount, period=None):
        self.records[name] = self._call_service(
            receipts.enter_payment,
            reference=name,
            received_on=day,
            amount=amount,
            account=self.account,
            invoice=self._invoice(period).number if period else "",
        )

    def void_payment(self, name):
        self._call_service(receipts.void, self.records[name], reason="Entered twice")

    def _lines_for_charge(self, period, charge):
        with self.company.acting():
            return list(self._invoice(period).lines.filter(description=charge or ""))

    def _adjust(self, name, period, **fields):
        number = self._invoice(period).number
        self.records[name] = self._call_service(
            adjustments.request_adjustment,
            account=self.account,
            invoice=number,
            reason="Agreed",
            **fields,
        )

    def credit(self, name, period, amount, *, is_correction=True, charge=None):
        lines = self._lines_for_charge(period, charge)
        self._adjust(
            name, period, kind="credit", amount=amount, is_a_correction=is_correction, lines=lines
        )

    def write_off(self, name, period, amount):
        self._adjust(name, period, kind="write_off", amount=amount)

    def reverse(self, name):
        self._call_service(adjustments.reverse, self.records[name], reason="In error")

    def claim(self, name, period, amount, day, charge=None):
        self.records[name] = self._call_service(
            claims.file_claim,
            self._invoice(period),
            claim_id=name,
            amount=amount,
            reason="Wrong",
            lines=self._lines_for_charge(period, charge),
            filed_on=day,
            late_because="By letter",
        )

    def decide(self, name, credited, day):
        self._call_service(
            decisions.decide, self.records[name], credited=credited, decision="", on=day
        )
