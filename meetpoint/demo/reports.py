"""The demo's two factor reports to review, its posted factor audit, and its contract price."""

from datetime import date, timedelta
from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile

from common.dates import add_months
from customers.models import Account, Contact, ContractPrice
from customers.services.accounts import save_contact
from customers.services.contracts import save_contract_price
from factor_reports.models import FactorAudit, Report
from factor_reports.services import audits, reports
from factor_reports.services.review import RecentUsage
from factor_reports.services.tariff_context import AccountTariffContext

CARRIER = "harbor"


def add_contract(first_day: date) -> None:
    account = Account.objects.get(ban="NY1002")
    save_contact(record=Contact(account=account, name="Carrier relations desk", duty="billing"))
    save_contract_price(
        record=ContractPrice(
            account=account,
            reference="Example agreement 7, section 2",
            kind="discount",
            element="blended_access",
            percent=Decimal(15),
            first_day=first_day,
        )
    )


def add_posted_audit(*, first_period: date, last_period: date) -> None:
    """Audit these periods, and post the result just before the following period is billed."""
    if FactorAudit.objects.exists():
        return
    posted_on = add_months(last_period, 2) - timedelta(days=3)
    audit = audits.open_audit(
        account=Account.objects.get(ban="NY1001"),
        kind="piu",
        reason="The toll-free PIU is well above that of the customer's other calls.",
        today=add_months(last_period, 1),
    )
    audits.record_result(
        audit=audit,
        auditor="Example Audit Partners",
        completed_on=posted_on,
        first_period=first_period,
        last_period=last_period,
        percents={"piu_originating_toll_free": 45},
        cost=Decimal(250),
        today=posted_on,
    )
    audits.post_audit(audit=audit, today=posted_on, told_by_letter=True)


def submit_reports_for_review(today: date) -> None:
    """Submit one report that matches the measured calls, and one that will be flagged."""
    if Report.objects.exists():
        return
    account = Account.objects.get(ban="NY1002")
    tariff_context = AccountTariffContext.of(account, today)
    calls = RecentUsage(tariff_context)
    measured = {slot.key: calls.measured(slot) for slot in tariff_context.rules("piu").slots}
    reports.submit_report(account=account, kind="piu", percents=measured, today=today)
    study = SimpleUploadedFile("traffic-study.csv", b"direction,interstate percent\nboth,85\n")
    reports.submit_report(
        account=Account.objects.get(ban="NY1001"),
        kind="piu",
        percents={"piu_originating": 85, "piu_terminating": 85},
        note="From this year's traffic study.",
        documents=[study],
        today=today,
    )
