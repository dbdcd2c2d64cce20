"""The demo's filings: one in force since the middle of a billed month, one coming, and a draft."""

from datetime import date, timedelta
from decimal import Decimal

from common.dates import add_months, period_of
from tariffs.models import Filing, PageRevision, Paragraph, Rate, Tariff
from tariffs.services import filings, items, pages
from tariffs.services.book import pages_in_force

CARRIER = "prairie"
NOTICE = timedelta(days=30)


def set_up(*, billed_period: date, today: date) -> None:
    Tariff.objects.exclude(state="").update(notice_days=NOTICE.days)
    day = billed_period.replace(day=16)
    page = _revision("NE", "Lower the toll-free query rate", day - NOTICE, day, "EX-0001")
    _reprice(page.rates.get(element="toll_free_query"), "0.0002")
    filings.file(filing=page.filing)

    day = add_months(period_of(today), 2)
    page = _revision("MO", "End the terminating common line charge", today, day, "EX-0002")
    _reprice(page.rates.get(element="carrier_common_line", direction="terminating"), "0")
    filings.file(filing=page.filing)

    page = _revision("NE", "Raise the blended rate, and add an order charge", today, day, "EX-0003")
    _reprice(page.rates.get(element="blended_access", direction="originating"), "0.0375")
    paragraph = page.paragraphs.get()
    paragraph.text = "One blended rate pays for both switching and transport."
    items.save_item(record=paragraph)
    page = pages.add_page(filing=page.filing, change="new", number="4.1", title="Order charges")
    text = "Each order for access service bears one charge, however many trunks it asks for."
    items.save_item(record=Paragraph(page=page, section="4.4", text=text))
    charge = Rate(page=page, section="4.4.1", name="Access order", unit="each", per="order")
    _reprice(charge, "45")


def _revision(
    state: str, description: str, issued_on: date, effective_on: date, docket: str
) -> PageRevision:
    filing = Filing(
        tariff=Tariff.objects.get(state=state),
        description=description,
        issued_on=issued_on,
        effective_on=effective_on,
        officer="Director of Regulatory Affairs",
        docket=f"Docket {docket}",
    )
    filings.save_filing(record=filing)
    page = next(p for p in pages_in_force(filing.tariff, effective_on) if p.title == "Usage rates")
    return pages.add_page(filing=filing, change="revised", number=page.number)


def _reprice(rate: Rate, amount: str) -> None:
    rate.amount = Decimal(amount)
    items.save_item(record=rate)
