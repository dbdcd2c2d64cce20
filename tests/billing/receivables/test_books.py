"""Whatever happens to an account, the ledger balances and equals what is open."""

from contextlib import ExitStack, suppress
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
from billing.receivables.core.calculation import calculate
from billing.receivables.reading import read_books
from common.dates import add_months, period_of, period_text
from common.errors import Refused
from disputes.models import Dispute
from disputes.services import claims, decisions
from orders.services import counted
from payments.models import Adjustment, Payment
from payments.services import adjustments, deposits, receipts
from tests.support.routes import undone

CENTS = st.integers(1, 150_000).map(lambda cents: Decimal(cents).scaleb(-2))
PICK = st.integers(0, 50)


def pick(model, number):
    every = list(model.objects.order_by("pk"))
    if not every:
        raise Refused("There is none yet.")
    return every[-1 - number % len(every)]


class Books(RuleBasedStateMachine):
    def __init__(self, company, done):
        super().__init__()
        self.company, self.account, self.done = company, company.account, done
        self.today, self.count, self.stack = date(2026, 1, 1), 0, ExitStack()
        self.stack.enter_context(undone())

    def attempt(self, name, act):
        """A refusal is fine, as long as it leaves nothing behind."""
        self.count += 1
        self.today = min(
            self.today + timedelta(3), add_months(period_of(self.today), 1) - timedelta(1)
        )
        with suppress(Refused), self.company.acting():
            act({"today": self.today})
            self.done.add(name)

    @initialize(amount=CENTS)
    def first_bill(self, amount):
        self.bill(amount)
        self.bill(amount)

    @rule(amount=CENTS)
    def bill(self, amount):
        cost = {"element": "pass_through", "quantity": 1, "price": amount, "description": "Access"}
        with self.company.acting():
            counted.enter(account=self.account, day=self.today, today=self.today, **cost)
        period, self.today = period_text(self.today), add_months(period_of(self.today), 1)
        self.company.bill(period)

    @rule(amount=CENTS, invoice=PICK, how=st.sampled_from(["invoice", "account", "nothing"]))
    def pay(self, amount, invoice, how):
        def act(today):
            named = {"invoice": pick(Invoice, invoice).number, "account": self.account}
            day = self.today - timedelta(invoice % 20)
            about = {"reference": str(self.count), "received_on": day, "amount": amount}
            receipts.enter(**about, **{k: v for k, v in named.items() if k == how}, **today)

        self.attempt("pay", act)
        if invoice % 3 == 1:
            self.mend_a_payment(invoice, "bounce")

    @rule(payment=PICK, step=st.sampled_from(["bounce", "void", "unapply", "apply"]))
    def mend_a_payment(self, payment, step):
        more = {"bounce": {"returned_on": self.today}, "void": {"reason": "x"}}.get(step, {})
        more |= {"to": self.account.ban} if step == "apply" else {}
        self.attempt(step, lambda t: getattr(receipts, step)(pick(Payment, payment), **more, **t))

    @rule(invoice=PICK, share=st.integers(1, 100), granted=st.none() | st.integers(0, 100))
    def dispute(self, invoice, share, granted):
        def act(today):
            chosen = pick(Invoice, invoice)
            amount = max(round(chosen.total * share / 100, 2), Decimal("0.01"))
            about = {"claim_id": str(self.count), "reason": "x", "late_because": "x"}
            claims.file(chosen, amount=amount, **about, **today)

        def decide(today):
            claim = pick(Dispute, invoice)
            if not claim.is_open:
                decisions.reopen(claim, reason="x", **today)
            credited = round(claim.amount * granted / 100, 2)
            decisions.decide(claim, credited=credited, decision="x", **today)

        self.attempt("dispute", act)
        if granted is not None:
            self.attempt("decide", decide)

    @rule(amount=CENTS, kind=st.sampled_from(Adjustment.Kind.values), undo=st.none() | PICK)
    def adjust(self, amount, kind, undo):
        about = {"account": self.account, "kind": kind, "amount": round(amount / 7 + 1, 2)}
        self.attempt(kind, lambda today: adjustments.request(reason="x", **about, **today))
        if undo is not None:
            self.attempt(
                "reverse", lambda t: adjustments.reverse(pick(Adjustment, undo), reason="x", **t)
            )

    @rule(amount=CENTS, deposit=PICK, is_refunded=st.booleans())
    def deposit(self, amount, deposit, is_refunded):
        def take(today):
            asked = self.account.deposits.create(amount=amount)
            deposits.receive(asked, reference=str(self.count), **today)

        self.attempt("deposit", take)
        self.attempt("apply deposit", lambda today: deposits.apply(pick(Deposit, deposit), **today))
        if is_refunded:
            self.attempt("refund deposit", lambda today: deposits.refund(pick(Deposit, 0), **today))

    @invariant()
    def the_ledger_balances_and_equals_what_is_open(self):
        with self.company.acting():
            assert Posting.objects.aggregate(sum=Sum("amount", default=0))["sum"] == 0
            items = open_items.open_items()
            assert sum(item.open for item in items) == ledger.balance_of(self.account)
            # An invoice's own charges leave out what it takes back from earlier ones.
            own = calculate(read_books(self.account).facts).corrections.amounts
            assert all(0 < item.open / own.get(item.entry.pk, item.amount) <= 1 for item in items)
            invoices = open_items.with_open_amounts(Invoice.objects.all())
            loose = sum(item.open for item in items if not item.entry.is_invoice)
            assert sum(each.open_amount for each in invoices) + loose == ledger.balance_of(
                self.account
            )

    def teardown(self):
        with self.stack:
            assert self.company.problems() == []


def test_random_bills_payments_returns_disputes_and_deposits(company):
    carrier, done = company("twtelecom-mo"), set()
    carrier.waives_late_fees = False
    limits = settings(max_examples=6, stateful_step_count=25)
    run_state_machine_as_test(lambda: Books(carrier, done), settings=limits)
    assert done >= {"pay", "bounce", "dispute", "decide", "deposit", "apply deposit", "reverse"}


def test_verify_finds_a_payment_or_a_deposit_that_is_not_as_the_ledger_has_it(story):
    ne = story("mobius-ne")
    ne.pay("100", memo="Thanks")
    ne.load(deposits="reference,ban,received_on,amount\nD1,BAN1,2026-01-01,50")
    with ne.company.acting():
        Payment.objects.update(unapplied=0)
        Deposit.objects.update(held=51)
    assert ne.company.problems() == [
        "Payments have $0.00 unapplied, where the ledger has $100.00.",
        "Deposit D1 holds $51.00, which is not what the ledger has.",
    ]


def test_the_database_lets_no_payment_or_application_be_edited(story):
    ne = story("mobius-ne")
    ne.bill("2026-09-01", "100")
    ne.pay("100")
    for model in (Payment, Application):
        with pytest.raises(DatabaseError, match="pgtrigger"), ne.company.acting():
            model.objects.update(amount=101)
