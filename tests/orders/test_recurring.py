"""Test monthly charges. A DS1 entrance facility is 190 a month in New York, and 150 interstate."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.invoicing import documents
from billing.rating import recurring
from billing.rating.prices import PriceList, negotiated_rate
from billing.rating.recurring import RatingService, ServiceComponent, ServiceSize
from tariffs.schedule import TariffSchedule
from tests.support.company import BAN
from tests.support.drafting import Draft
from tests.support.outputs import pages_of
from tests.support.stories.base import Refusal
from tests.support.stories.orders import DS1, charged


def amounts_by_month(invoice):
    return [(f"{line.period:%b}", str(line.amount)) for line in invoice.rows]


def test_a_partial_month_is_prorated_and_an_early_end_pays_the_minimum(story):
    ny = story("mosaic-ny")
    service = ny.service("2026-10-21")
    assert amounts_by_month(ny.company.bill("2026-10")) == [("Oct", "69.67"), ("Nov", "190.00")]

    ny.edit(service, end_date="2026-11-10")
    november = ny.company.bill("2026-11")
    assert amounts_by_month(november) == [("Nov", "-69.67")]
    assert dict(november.rows[0].workings) | {"Rate": ""} == {
        "Days": "November 1, 2026 to November 10, 2026, plus 9 days for the one-month minimum.",
        "PIU": "Service PIU: 0%. This line is 100% intrastate.",
        "Rate": "",
        "Amount": "19/30 × 1 × 100% × $190.00, which is $120.33 to the penny.",
        "Already billed": "$190.00.",
        "Difference": "-$69.67.",
    }
    assert ny.company.bill("2026-12").rows == []
    assert ny.company.problems() == []


def test_what_another_system_billed_is_not_billed_again_but_is_credited(story):
    ny = story("mosaic-ny")
    ny.service("2020-03-05", billed_through="2026-11-30", end_date="2026-11-10")
    ny.service("2026-01-01", "S2", billed_through="2026-10-15")
    ny.service("2026-09-20", "S3", billed_through="2026-09-25", end_date="2026-09-25")
    assert amounts_by_month(ny.company.bill("2026-10")) == [
        ("Nov", "-126.67"),
        ("Oct", "95.00"),
        ("Nov", "190.00"),
    ]
    with pytest.raises(Refusal, match="S2 has been billed"):
        ny.edit(ny.listed("services/")[1], billed_through="2026-11-30")


@pytest.mark.parametrize(
    ("start", "february"),
    [
        ("2028-02-01", "190.00"),
        ("2028-02-02", "177.33"),
        ("2028-02-29", "6.33"),
        ("2027-02-02", "171.00"),
    ],
)
def test_february_is_prorated_in_leap_years_and_other_years(story, start, february):
    ny = story("mosaic-ny")
    ny.service(start)
    assert amounts_by_month(ny.company.bill(start[:7])) == [("Feb", february), ("Mar", "190.00")]


def test_the_piu_splits_each_month_and_a_contract_price_replaces_both_rates(story):
    ny = story("mosaic-ny")
    ny.service("2026-11-01", quantity=2, piu=40)
    ny.service("2026-11-01", "S2", piu=25, element="direct_transport_mile_ds1", miles=7)
    ny.service("2026-11-01", "S3", piu=25, monthly_price="99.99")
    assert charged(ny.company.bill("2026-10"), "description", "jurisdiction", "amount") == [
        ("DS1 direct transport (S2)", "interstate", "21.00"),
        ("DS1 direct transport, mileage (S2)", "intrastate", "110.25"),
        ("DS1 entrance facility (S1)", "interstate", "120.00"),
        ("DS1 entrance facility (S1)", "intrastate", "228.00"),
        ("DS1 entrance facility (S3)", "interstate", "25.00"),
        ("DS1 entrance facility (S3)", "intrastate", "74.99"),
    ]


def test_an_accounts_discount_and_a_filed_rate_each_split_the_month(story):
    ny = story("mosaic-ny")
    ny.service("2026-10-01")
    ny.company.bill("2026-09")
    draft = Draft(ny.company, "2026-10-11")
    page = draft.page("8")
    with ny.company.acting():
        page.rates.filter(element=DS1, unit="month").update(amount=220)
    draft.file()
    discount = {"reference": "One", "kind": "discount", "percent": 10, "first_day": "2026-11-16"}
    ny.send(ny.clerk, "contract-prices/", ban=BAN, **discount)

    # October is 10/30 at 190 and 20/30 at 220. November is half at 220 and half at 198.
    assert sorted(amounts_by_month(ny.company.bill("2026-10"))) == [
        ("Nov", "110.00"),
        ("Nov", "99.00"),
        ("Oct", "-126.67"),
        ("Oct", "146.67"),
    ]


def test_a_share_with_no_rate_is_unrated_until_it_has_a_price(story):
    ny = story("mosaic-ny")
    service = ny.service("2026-11-01", element="trunk_port_ds1", piu=50)
    run = ny.company.run("2026-10")
    assert amounts_by_month(run.by_ban[BAN]) == [("Nov", "197.40")]
    assert [entry["reason"] for entry in run.unrated] == [
        "S1 Dedicated trunk port has no interstate rate. Enter a contract price for it."
    ]
    ny.edit(service, monthly_price="394.80")
    assert ny.company.bill("2026-11").total == Decimal("592.20")


def test_months_past_the_back_billing_limit_are_not_billed(story):
    ny = story("mosaic-ny")
    ny.service("2020-01-01")
    invoice = ny.company.bill("2026-09")
    assert (invoice.rows[0].period, len(invoice.rows)) == (date(2024, 10, 1), 25)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"element": "teleporter"}, "monthly rate for “teleporter”. They have: direct_connection"),
        ({"element": "direct_transport_mile_ds1"}, "Enter the mileage"),
        ({"end_date": "2026-09-30"}, "cannot end before it starts"),
        ({"piu": 101}, "less than or equal to 100"),
    ],
)
def test_a_service_that_could_not_be_billed_is_refused(story, fields, message):
    with pytest.raises(Refusal, match=message):
        story("mosaic-ny").service("2026-10-01", **fields)


def test_the_bill_prints_the_customer_service_record_as_of_its_issue(story):
    ny = story("mosaic-ny")
    service = ny.service("2026-10-21", "<b>HC-1", quantity=2, piu=40)
    ny.service("2026-09-01", "GONE", end_date="2026-10-31")
    invoice = ny.company.bill("2026-10")
    ny.edit(service, quantity=9)
    with ny.company.acting():
        details = pages_of(documents.as_pdf(invoice))[1]
    record = details.partition("Customer service record")[2]
    assert "<B>HC-1 DS1 entrance facility Oct 21, 2026 2 40% 348.00" in record
    assert "GONE" not in record


@settings(max_examples=200)
@given(
    start=st.dates(date(2027, 12, 1), date(2028, 3, 31)),
    days=st.integers(0, 100),
    change=st.integers(0, 100),
)
def test_a_finished_service_pays_at_least_one_month_however_its_months_are_split(
    start, days, change
):
    sizes = [ServiceSize(start, 1, 0), ServiceSize(start + timedelta(change), 1, 100)]
    priced = [ServiceComponent("x", "month", negotiated_rate(Decimal(30)))]
    service = RatingService(priced, sizes, start, start + timedelta(days))
    owed = [
        recurring.rate_month(
            service, month, PriceList(TariffSchedule(""), TariffSchedule(""))
        ).amount
        for month in recurring.billable_months(service, first=date.min, last=date.max)
    ]
    assert all(0 < amount <= 30 for amount in owed)
    assert sum(owed) == max(30, service.served_in_all(service.end))
    assert days - 3 <= sum(owed) <= max(30, days + 2)
