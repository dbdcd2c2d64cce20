"""Telling customers of a filing that changes rates."""

from datetime import date, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from carriers.services.jobs import Work
from common import mail
from common.dates import long_date
from common.errors import Refused
from common.links import absolute
from customers.models import Account, RateNotice
from tariffs.models import Filing
from tariffs.services.marking import Marked, RateChange

# Until the first invoice under the new rates has been seen.
NEWS_FOR = timedelta(days=45)


def notify(work: Work, *, filing_id: int) -> None:
    """Each account in its own transaction, so that a retry tells only those not yet told."""
    with work.transaction():
        filing = Filing.objects.select_related("tariff__carrier").get(pk=filing_id)
        changes, accounts = Marked(filing).rate_changes(), list(_to_tell(filing))
    failures = []
    for done, account in enumerate(accounts):
        work.report(f"Telling {account}", 100 * done // len(accounts))
        try:
            with work.transaction():
                _tell(account, filing, changes)
        except Refused as refusal:
            failures.append(str(refusal))
    if failures:
        raise Refused(f"{len(failures)} of {len(accounts)} notices failed. {failures[0]}")


def _to_tell(filing: Filing) -> QuerySet[Account]:
    if not filing.stands:
        told = RateNotice.objects.filter(filing=filing, status=Filing.Status.FILED)
        return Account.objects.filter(pk__in=told.values("account"))
    state = filing.tariff.state
    return Account.objects.filter(state=state) if state else Account.objects.all()


def _tell(account: Account, filing: Filing, changes: list[RateChange]) -> None:
    _, is_new = RateNotice.objects.get_or_create(
        filing=filing,
        account=account,
        status=filing.status,
        defaults={"given_at": timezone.now(), "emailed_to": account.email},
    )
    if is_new and account.email:
        carrier, day = filing.tariff.carrier, long_date(filing.effective_on)
        news = f"rates change on {day}" if filing.stands else f"the rates of {day} do not apply"
        mail.send(
            to=account.email,
            subject=f"{carrier.name}: {news}",
            template="customers/rate_notice.txt",
            context={
                "account": account,
                "filing": filing,
                "changes": changes,
                "url": absolute(filing.public_url),
            },
            reply_to=carrier.billing_email,
        )


def recent_filings(today: date) -> QuerySet[Filing]:
    """Those that the accounts in scope were told of, and that are still news."""
    return Filing.objects.filter(
        pk__in=RateNotice.objects.values("filing"),
        status=Filing.Status.FILED,
        effective_on__gte=today - NEWS_FOR,
    )
