"""Notifies customers of a filing that changes rates or terms."""

from datetime import date, timedelta

from django.db.models import QuerySet

from carriers.jobs.services import JobContext
from common.dates import long_date
from customers.models import Account, Notice
from customers.services import notices
from tariffs.models import Filing
from tariffs.services.marking import MarkedFiling

# A filing counts as recent until the customer has had its first invoice at the new rates.
RECENT_FOR = timedelta(days=45)


def notify_of_filing(work: JobContext, *, filing_id: int) -> None:
    with work.transaction():
        filing = Filing.objects.get(pk=filing_id)
        marked = MarkedFiling(filing)
        changes = marked.rate_changes()
        what = "rates" if changes else "terms"
        context = {
            "filing": filing,
            "what": what,
            "changes": changes,
            "term_changes": marked.term_changes(),
        }
        day = long_date(filing.effective_on)
        subject = (
            f"{what.capitalize()} change on {day}"
            if filing.is_filed
            else f"The {what} of {day} do not apply"
        )
        for account in _accounts_to_notify(filing):
            notices.give_notice(
                account,
                topic=Notice.Topic.RATES,
                key=f"filing {filing.pk} {filing.status}",
                subject=subject,
                template="customers/rate_notice.txt",
                context=context,
                path=filing.public_url,
                filing=filing,
            )


def _accounts_to_notify(filing: Filing) -> QuerySet[Account]:
    if not filing.is_filed:
        # A withdrawn or rejected filing concerns only the accounts that were notified of it.
        return Account.objects.filter(pk__in=Notice.objects.filter(filing=filing).values("account"))
    state = filing.tariff.state
    return Account.objects.filter(state=state) if state else Account.objects.all()


def recent_filings(today: date) -> QuerySet[Filing]:
    """Return the upcoming and recent filings that the accounts in scope were notified of."""
    return Filing.objects.filter(
        pk__in=Notice.objects.values("filing"),
        status=Filing.Status.FILED,
        effective_on__gte=today - RECENT_FOR,
    )
