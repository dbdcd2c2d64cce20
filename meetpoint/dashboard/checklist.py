"""The steps that take a new carrier to its first invoice."""

from collections.abc import Iterator
from datetime import date

from billing.models import BillRun, Invoice
from carriers.models import EndOffice, VoipShare
from carriers.roles import Right
from common import mail
from common.trade import STATES
from common.web.links import link
from customers.models import Account
from meetpoint.dashboard.open_work import OpenWork
from meetpoint.dashboard.to_do import Task
from tariffs.services.book import load_tariff_schedules
from tariffs.terms.usage import Pvu
from usage.models import DailyUsage


def setup_steps(open_work: OpenWork) -> list[Task]:
    """Return the steps in order, or an empty list once an invoice has been issued."""
    if open_work.last_issued_month:
        return []
    return [*_tariff_steps(open_work.today), *_data_steps(), *_billing_steps()]


def _tariff_steps(today: date) -> Iterator[Task]:
    # The tariffs are keyed by state, and the interstate tariff's key is blank.
    tariffs = load_tariff_schedules()
    state_tariffs = {state: tariff for state, tariff in tariffs.items() if state}
    url = link("tariff-add")
    yield Task(
        "Add your state's tariff", "Add tariff", url, Right.EDIT_TARIFFS, done=bool(state_tariffs)
    )
    yield Task(
        "Add an interstate tariff", "Add tariff", url, Right.EDIT_TARIFFS, done="" in tariffs
    )

    states_with_share = set(VoipShare.objects.values_list("state", flat=True))
    for state, tariff in state_tariffs.items():
        pvu_term = tariff.term_on(Pvu, today)
        if pvu_term and (pvu_term.method == "combined" or pvu_term.capped_at_state_share):
            yield Task(
                f"Enter {STATES[state]}'s share of VoIP subscribers",
                "Add share",
                link("voip-share-add"),
                Right.BILL,
                done=state in states_with_share,
            )


def _data_steps() -> Iterator[Task]:
    yield Task(
        "Add your end offices",
        "Add end office",
        link("end-office-add"),
        Right.BILL,
        done=EndOffice.objects.exists(),
    )
    yield Task(
        "Add your customers' accounts",
        "Add account",
        link("account-add"),
        Right.BILL,
        done=Account.objects.exists(),
    )
    yield Task(
        "Upload a month of calls",
        "Upload calls",
        link("usage-upload"),
        Right.BILL,
        done=DailyUsage.objects.exists(),
    )


def _billing_steps() -> Iterator[Task]:
    drafted_run = BillRun.objects.filter(invoices__status=Invoice.Status.DRAFT).first()
    yield Task(
        "Draft that month's invoices",
        "Run the bill",
        link("bill-run-add"),
        Right.BILL,
        done=drafted_run is not None,
    )
    if not mail.has_server():
        text = "Set up a mail server. Until then, invoices are saved in a folder and not emailed"
        yield Task(text, "View email settings", link("mail"), Right.ADMINISTER)
    review_url = drafted_run.get_absolute_url() if drafted_run else ""
    yield Task("Check the drafts, and issue them", "Review drafts", review_url, Right.BILL)
