"""New York's DS1 entrance facility is $190 a month, and the federal one is $150."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from billing.rating import recurring
from billing.rating.prices import negotiated_rate
from billing.rating.recurring import RatingService, ServiceComponent, ServiceSize
from common.dates import parse_period
from tests.billing.rating.support import contract, prices_under

NEW_YORK = prices_under("mosaic-ny")
DS1 = ServiceComponent("entrance_facility_ds1", "month")


def circuit(start, end=None, *, quantity=1, piu=0, component=DS1, **fields):
    start_date = date.fromisoformat(start)
    end_date = date.fromisoformat(end) if end else None
    return RatingService(
        [component], [ServiceSize(start_date, quantity, piu)], start_date, end_date, **fields
    )


def charges_for(service, month, prices=NEW_YORK):
    return list(recurring.rate_month(service, parse_period(month), prices).charges.values())


def amounts(service, month, prices=NEW_YORK):
    return [str(charge.amount) for charge in charges_for(service, month, prices)]


def test_a_partial_month_is_prorated_over_30_days():
    service = circuit("2026-10-21")
    assert amounts(service, "2026-09") == []
    assert amounts(service, "2026-10") == ["69.67"]
    assert amounts(service, "2026-11") == ["190.00"]


def test_the_last_month_makes_up_the_one_month_minimum():
    (november,) = charges_for(circuit("2026-10-21", "2026-11-10"), "2026-11")

    assert november.quantity == Decimal("0.6333333333")
    steps = dict(november.workings())
    assert steps["Days"] == (
        "November 1, 2026 to November 10, 2026, plus 9 days for the one-month minimum."
    )
    assert steps["PIU"] == "Service PIU: 0%. This line is 100% intrastate."
    assert steps["Amount"] == "19/30 × 1 × 100% × $190.00, which is $120.33 to the penny."


@pytest.mark.parametrize(
    ("start", "february"),
    [
        ("2028-02-01", "190.00"),
        ("2028-02-02", "177.33"),
        ("2028-02-29", "6.33"),
        ("2027-02-02", "171.00"),
    ],
)
def test_february_in_a_leap_year_and_in_another(start, february):
    assert amounts(circuit(start), start[:7]) == [february]


def test_the_piu_splits_a_month_between_the_two_tariffs():
    # This is 2 x 40% x 150, and 2 x 60% x 190.
    assert amounts(circuit("2026-11-01", quantity=2, piu=40), "2026-11") == ["120.00", "228.00"]


def test_mileage_is_charged_for_each_mile():
    mileage = ServiceComponent("direct_transport_mile_ds1", "month_mile")
    service = circuit("2026-11-01", piu=25, component=mileage, miles=7)
    assert amounts(service, "2026-11") == ["21.00", "110.25"]


def test_a_services_contract_rate_replaces_both_tariffs_rates():
    negotiated = DS1._replace(agreed=negotiated_rate(Decimal("99.99")))
    service = circuit("2026-11-01", piu=25, component=negotiated)

    assert amounts(service, "2026-11") == ["25.00", "74.99"]
    interstate, _ = charges_for(service, "2026-11")
    assert dict(interstate.workings())["Rate"] == "$99.99 (contract rate)."
    assert interstate.price.citation.label == "Contract rate"
    assert interstate.price.contract == ""


def test_a_discount_that_starts_in_mid_month_splits_the_month():
    prices = prices_under("mosaic-ny", contract("discount", "10", first_day="2026-11-16"))
    # This is 15/30 at 190, and 15/30 at 171.
    assert amounts(circuit("2026-10-01"), "2026-11", prices) == ["95.00", "85.50"]


def test_a_change_of_quantity_gives_its_last_days_the_rest_of_the_30():
    service = circuit("2026-09-01")
    doubled = replace(service, sizes=[*service.sizes, ServiceSize(date(2026, 10, 11), 2, 0)])
    (october,) = charges_for(doubled, "2026-10")

    assert dict(october.workings())["Amount"] == (
        "(10/30 × 1 × 100% + 20/30 × 2 × 100%) × $190.00, which is $316.67 to the penny."
    )


def test_days_of_disconnection_are_not_charged():
    service = circuit("2026-09-01")
    disconnected = replace(service, sizes=[*service.sizes, ServiceSize(date(2026, 10, 16), 0, 0)])
    assert amounts(disconnected, "2026-10") == ["95.00"]


def test_a_share_with_no_rate_is_listed_and_the_other_share_is_charged():
    service = circuit("2026-11-01", piu=50, component=ServiceComponent("trunk_port_ds1", "month"))
    november = recurring.rate_month(service, date(2026, 11, 1), NEW_YORK)

    assert str(november.amount) == "197.40"
    assert list(november.unpriced) == [("trunk_port_ds1", "interstate")]


def test_another_system_is_taken_to_have_billed_at_the_same_prices():
    service = circuit("2026-01-01", billed_through=date(2026, 10, 15))
    billed = [
        recurring.rate_month_billed_elsewhere(service, date(2026, month, 1), NEW_YORK).amount
        for month in (9, 10, 11)
    ]
    assert billed == [190, 95, 0]


def test_months_that_another_system_billed_after_the_end_are_still_rated():
    service = circuit("2026-09-05", "2026-09-30", billed_through=date(2026, 11, 30))
    months = recurring.billable_months(service, first=date(2026, 1, 1), last=date(2027, 1, 1))
    assert [month.month for month in months] == [9, 10, 11]


def test_a_full_month_can_be_priced_from_any_day():
    day = date(2026, 10, 25)
    assert recurring.rate_full_month(circuit("2026-10-21"), day, NEW_YORK).amount == 190


def test_ending_halfway_through_a_year_leaves_180_days_of_the_term():
    service = circuit("2026-01-01")
    assert recurring.days_left_in_term(service, months=12, end=date(2026, 6, 30)) == 180
