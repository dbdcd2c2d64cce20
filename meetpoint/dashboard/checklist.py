"""What a new carrier does, in order, to reach its first invoice."""

from billing.models import BillRun, Invoice
from carriers.models import EndOffice, VoipShare
from carriers.roles import Right
from common import mail
from common.trade import STATES
from common.web.links import link
from customers.models import Account
from meetpoint.dashboard.open_work import OpenWork
from meetpoint.dashboard.to_do import Task
from tariffs.services.book import schedules
from tariffs.terms.usage import Pvu
from usage.models import DailyUsage


def steps(now: OpenWork) -> list[Task]:
    """Nothing, once an invoice has been issued."""
    if now.last_issued_period:
        return []
    tariffs, shares = schedules(), set(VoipShare.objects.values_list("state", flat=True))
    rules = {state: each.term_on(Pvu, now.today) for state, each in tariffs.items() if state}
    sharing = [
        s for s, r in rules.items() if r and (r.method == "combined" or r.capped_at_state_share)
    ]
    drafted = BillRun.objects.filter(invoices__status=Invoice.Status.DRAFT).first()

    def tariff(text: str, done: object) -> Task:
        return Task(text, "Add tariff", link("tariff-add"), Right.EDIT_TARIFFS, bool(done))

    def step(text: str, action: str, route: str, done: object) -> Task:
        return Task(text, action, link(route), Right.BILL, bool(done))

    review = drafted.get_absolute_url() if drafted else ""
    return [
        tariff("Add your state's tariff", rules),
        tariff("Add an interstate tariff", "" in tariffs),
        *(
            step(
                f"Enter {STATES[s]}'s share of VoIP subscribers",
                "Add share",
                "voip-share-add",
                s in shares,
            )
            for s in sharing
        ),
        step(
            "Add your end offices", "Add end office", "end-office-add", EndOffice.objects.exists()
        ),
        step(
            "Add your customers' accounts", "Add account", "account-add", Account.objects.exists()
        ),
        step(
            "Upload a month of calls", "Upload calls", "usage-upload", DailyUsage.objects.exists()
        ),
        step("Draft that month's invoices", "Run the bill", "bill-run-add", drafted),
        *_mail_steps(),
        Task("Check the drafts, and issue them", "Review", review, Right.BILL),
    ]


def _mail_steps() -> list[Task]:
    if mail.has_server():
        return []
    text = "Set up a mail server. Until then, invoices are saved in a folder and not emailed"
    return [Task(text, "See how", link("mail"), Right.ADMINISTER)]
