"""The demo's filings, and a tariff that lacks one of its template's corrections."""

from datetime import date, timedelta
from decimal import Decimal

from common.dates import add_months, period_of
from tariffs.models import Filing, PageRevision, Paragraph, Rate, Tariff, Term
from tariffs.services import filings, items, pages
from tariffs.services.book import pages_in_effect
from tariffs.services.tariffs import copy_template

CARRIER = "prairie"
NOTICE_PERIOD = timedelta(days=30)
OFFICER = "Director of Regulatory Affairs"


def add_interstate_tariff(slug: str) -> None:
    """Copy the template. One carrier's copy is as it was before setup time counted."""
    is_outdated = slug == CARRIER
    tariff = copy_template(code="interstate-example", as_draft=is_outdated)
    if not is_outdated:
        return
    filing = tariff.filings.get()
    filing.officer = OFFICER
    filings.save_filing(record=filing)
    timing = Term.objects.get(page__filing=filing, key="minute_rounding")
    timing.value = {"rule": "nearest"}
    items.save_item(record=timing)
    filings.file_draft(filing=filing)
    Tariff.objects.filter(pk=tariff.pk).update(settled_corrections=[])


def add_filings(*, billed_month: date, today: date) -> None:
    """Add a filing that took effect in mid-month, a future one and a draft."""
    Tariff.objects.exclude(state="").update(notice_days=NOTICE_PERIOD.days)
    _file_query_rate_cut(effective_on=billed_month.replace(day=16))
    future_day = add_months(period_of(today), 2)
    _file_end_of_common_line_charge(today, effective_on=future_day)
    _draft_rate_increase(today, effective_on=future_day)


def _file_query_rate_cut(*, effective_on: date) -> None:
    description = "Lower the toll-free query rate"
    issued_on = effective_on - NOTICE_PERIOD
    page = _revise_usage_rates("NE", description, issued_on, effective_on, "EX-0001")
    _set_rate(page.rates.get(element="toll_free_query"), "0.0002")
    filings.file_draft(filing=page.filing)


def _file_end_of_common_line_charge(today: date, *, effective_on: date) -> None:
    description = "End the terminating common line charge"
    page = _revise_usage_rates("MO", description, today, effective_on, "EX-0002")
    _set_rate(page.rates.get(element="carrier_common_line", direction="terminating"), "0")
    filings.file_draft(filing=page.filing)


def _draft_rate_increase(today: date, *, effective_on: date) -> None:
    description = "Raise the blended rate, and add an order charge"
    page = _revise_usage_rates("NE", description, today, effective_on, "EX-0003")
    _set_rate(page.rates.get(element="blended_access", direction="originating"), "0.0375")
    paragraph = page.paragraphs.get()
    paragraph.text = "One blended rate pays for both switching and transport."
    items.save_item(record=paragraph)

    page = pages.add_page(filing=page.filing, change="new", number="4.1", title="Order charges")
    text = "One charge applies to each access order, regardless of the number of trunks."
    items.save_item(record=Paragraph(page=page, section="4.4", text=text))
    charge = Rate(page=page, section="4.4.1", name="Access order", unit="each", per="order")
    _set_rate(charge, "45")


def _revise_usage_rates(
    state: str, description: str, issued_on: date, effective_on: date, docket: str
) -> PageRevision:
    """Start a filing, and return its revision of the page of usage rates."""
    filing = Filing(
        tariff=Tariff.objects.get(state=state),
        description=description,
        issued_on=issued_on,
        effective_on=effective_on,
        officer=OFFICER,
        docket=f"Docket {docket}",
    )
    filings.save_filing(record=filing)
    current_pages = pages_in_effect(filing.tariff, effective_on)
    rates_page = next(page for page in current_pages if page.title == "Usage rates")
    return pages.add_page(filing=filing, change="revised", number=rates_page.number)


def _set_rate(rate: Rate, amount: str) -> None:
    rate.amount = Decimal(amount)
    items.save_item(record=rate)
