"""Whatever happens to an account, the ledger balances and equals what is open."""

from contextlib import ExitStack, contextmanager, suppress
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import DatabaseError
from django.db.models import Sum
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from billing.models import Application, Deposit, Invoice, Posting
from billing.receivables import ledger, open_items
from billing.receivables.account_books import read_books
from billing.receivables.core.calculation import calculate
from common.dates import add_months, period_of, period_text
from common.errors import Refused
from disputes.models import Dispute
from disputes.services import claims, decisions
from orders.services import entered_charges
from payments.models import Adjustment, Payment
from payments.services import adjustments, deposits, receipts, returns
from tests.support.transactions import rolled_back

AMOUNTS = st.integers(1, 150_000).map(lambda cents: Decimal(cents).scaleb(-2))
INDEXES = st.integers(0, 50)


def pick(model, index):
    """Return a record by counting back from the newest, and wrapping around."""
    records = list(model.objects.order_by("-pk"))
    if not records:
        raise Refused("There is none yet.")
    return records[index % len(records)]


class RandomAccountActivity(RuleBasedStateMachine):
    def __init__(self, company, succeeded):
        super().__init__()
        self.company = company
        self.account = company.account
        self.succeeded = succeeded
        self.today = date(2026, 1, 1)
        self.attempts = 0
        self.stack = ExitStack()
        self.stack.enter_context(rolled_back())

    @contextmanager
    def attempt(self, name):
        """Move on three days and run the block. It may be refused, if it leaves nothing behind."""
        self.attempts += 1
        month_end = add_months(period_of(self.today), 1) - timedelta(1)
        self.today = min(self.today + timedelta(3), month_end)
        with suppress(Refused), self.company.acting():
            yield
            self.succeeded.add(name)

    @property
    def unique_reference(self):
        return str(self.attempts)

    @initialize(amount=AMOUNTS)
    def first_bill(self, amount):
        self.bill(amount)
        self.bill(amount)

    @rule(amount=AMOUNTS)
    def bill(self, amount):
        with self.company.acting():
            entered_charges.enter_charge(
                account=self.account,
                day=self.today,
                today=self.today,
                element="pass_through",
                quantity=1,
                price=amount,
                description="Access",
            )
        period = period_text(self.today)
        self.today = add_months(period_of(self.today), 1)
        self.company.bill(period)

    @rule(amount=AMOUNTS, index=INDEXES, names=st.sampled_from(["invoice", "account", "nothing"]))
    def pay(self, amount, index, names):
        with self.attempt("pay"):
            invoice = pick(Invoice, index)
            receipts.enter_payment(
                today=self.today,
                reference=self.unique_reference,
                received_on=self.today - timedelta(index % 20),
                amount=amount,
                invoice=invoice.number if names == "invoice" else "",
                account=self.account if names == "account" else None,
            )
        if index % 3 == 1:
            self.modify_payment(index, "bounce")

    @rule(index=INDEXES, action=st.sampled_from(["bounce", "void", "unapply", "apply"]))
    def modify_payment(self, index, action):
        previous_day = self.today
        with self.attempt(action):
            payment = pick(Payment, index)
            if action == "bounce":
                returns.record_return(payment, today=self.today, returned_on=previous_day)
            elif action == "void":
                receipts.void(payment, today=self.today, reason="x")
            elif action == "unapply":
                receipts.unapply(payment, today=self.today)
            else:
                receipts.apply(payment, today=self.today, to=self.account.ban)

    @rule(index=INDEXES, percent=st.integers(1, 100), granted=st.none() | st.integers(0, 100))
    def dispute(self, index, percent, granted):
        with self.attempt("dispute"):
            invoice = pick(Invoice, index)
            claims.file_claim(
                invoice,
                today=self.today,
                amount=max(round(invoice.total * percent / 100, 2), Decimal("0.01")),
                claim_id=self.unique_reference,
                reason="x",
                late_because="x",
            )
        if granted is None:
            return
        with self.attempt("decide"):
            claim = pick(Dispute, index)
            if not claim.is_open:
                decisions.reopen(claim, today=self.today, reason="x")
            credited = round(claim.amount * granted / 100, 2)
            decisions.decide(claim, today=self.today, credited=credited, decision="x")

    @rule(
        amount=AMOUNTS,
        kind=st.sampled_from(Adjustment.Kind.values),
        index_to_reverse=st.none() | INDEXES,
    )
    def adjust(self, amount, kind, index_to_reverse):
        with self.attempt(kind):
            adjustments.request_adjustment(
                today=self.today,
                account=self.account,
                kind=kind,
                amount=round(amount / 7 + 1, 2),
                reason="x",
            )
        if index_to_reverse is not None:
            with self.attempt("reverse"):
                adjustment = pick(Adjustment, index_to_reverse)
                adjustments.reverse(adjustment, today=self.today, reason="x")

    @rule(amount=AMOUNTS, index=INDEXES, is_refunded=st.booleans())
    def deposit(self, amount, index, is_refunded):
        with self.attempt("deposit"):
            requested = self.account.deposits.create(amount=amount)
            deposits.receive(requested, today=self.today, reference=self.unique_reference)
        with self.attempt("apply deposit"):
            deposits.apply(pick(Deposit, index), today=self.today)
        if is_refunded:
            with self.attempt("refund deposit"):
                deposits.refund(pick(Deposit, 0), today=self.today)

    @invariant()
    def the_ledger_balances_and_equals_what_is_open(self):
        with self.company.acting():
            assert Posting.objects.aggregate(sum=Sum("amount", default=0))["sum"] == 0
            balance = ledger.balance_of(self.account)
            items = open_items.open_items()
            assert sum(item.open for item in items) == balance
            # An invoice's own charges leave out its corrections to earlier invoices.
            corrected = calculate(read_books(self.account).facts).corrections.amounts
            for item in items:
                assert 0 < item.open / corrected.get(item.entry.pk, item.amount) <= 1
            invoices = open_items.with_open_amounts(Invoice.objects.all())
            open_on_invoices = sum(invoice.open_amount for invoice in invoices)
            open_elsewhere = sum(item.open for item in items if not item.entry.is_invoice)
            assert open_on_invoices + open_elsewhere == balance

    def teardown(self):
        with self.stack:
            assert self.company.problems() == []


def test_random_bills_payments_returns_disputes_and_deposits(company):
    carrier = company("twtelecom-mo")
    carrier.waives_late_fees = False
    succeeded = set()
    limits = settings(max_examples=6, stateful_step_count=25)
    run_state_machine_as_test(lambda: RandomAccountActivity(carrier, succeeded), settings=limits)
    required = {"pay", "bounce", "dispute", "decide", "deposit", "apply deposit", "reverse"}
    assert succeeded >= required


def test_verify_finds_a_payment_or_a_deposit_that_differs_from_the_ledger(story):
    ne = story("mobius-ne")
    ne.pay("100", memo="Thanks")
    ne.load(deposits="reference,ban,received_on,amount\nD1,BAN1,2026-01-01,50")
    with ne.company.acting():
        Payment.objects.update(unapplied=0)
        Deposit.objects.update(held=51)
    assert ne.company.problems() == [
        "Payments have $0.00 unapplied, but the ledger has $100.00.",
        "Deposit D1 holds $51.00, which is not what the ledger has.",
    ]


def test_the_database_lets_no_payment_or_application_be_edited(story):
    ne = story("mobius-ne")
    ne.bill("2026-09-01", "100")
    ne.pay("100")
    for model in (Payment, Application):
        with pytest.raises(DatabaseError, match="pgtrigger"), ne.company.acting():
            model.objects.update(amount=101)
