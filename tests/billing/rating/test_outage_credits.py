"""Each tariff decides which outages earn a credit, and for how many hours or days."""

from datetime import date, timedelta

import pytest

from billing.rating.outages import Interruption, free_cancellation_reason
from tariffs.terms.service import OutageCredit
from tests.billing.rating.support import load_tariff

TODAY = date(2026, 9, 15)


def outage(tariff, hours, cause="carrier_fault", *, credit_requested=True):
    term = load_tariff(tariff).term_on(OutageCredit, TODAY)
    return Interruption(TODAY, timedelta(hours=hours), cause, credit_requested, term)


@pytest.mark.parametrize(("hours", "days"), [(23, 0), (24, 1), (47, 1), (48, 2)])
def test_nebraska_credits_whole_days(hours, days):
    assert outage("mobius-ne", hours).units == days


@pytest.mark.parametrize(("hours", "credited"), [(1.9, 0), (2, 2), (2.5, 2), (2.6, 3)])
def test_missouri_credits_hours_and_any_fraction_over_half(hours, credited):
    assert outage("twtelecom-mo", hours).units == credited


@pytest.mark.parametrize(
    ("interruption", "reason"),
    [
        (outage("mobius-ne", 48, "customer_fault"), "no credit for this cause"),
        (outage("twtelecom-mo", 48, "carrier_tests"), "no credit for this cause"),
        (outage("mosaic-ny", 48, "carrier_fault"), "no credit for this cause"),
        (outage("mosaic-ny", 24, "carrier_tests"), "must last more than 24 hours"),
        (
            outage("mosaic-ny", 48, "carrier_tests", credit_requested=False),
            "only when the customer asks",
        ),
        (outage("interstate-example", 48), "no credit for outages"),
    ],
)
def test_an_outage_that_earns_nothing_says_why(interruption, reason):
    assert interruption.units == 0
    assert reason in interruption.exclusion


def test_a_loaded_outage_with_no_cause_qualifies():
    assert outage("mosaic-ny", 48, cause="").units == 2


@pytest.mark.parametrize(
    ("lengths", "reason"),
    [
        ([1, 7, 7], ""),
        ([8.5], "an outage of 8 h 30 min, which ended on September 15, 2026"),
        ([7, 7, 2], "16 hours of credits in the 12 months to September 15, 2026"),
    ],
)
def test_missouri_allows_free_cancellation_after_long_or_repeated_outages(lengths, reason):
    assert free_cancellation_reason([outage("twtelecom-mo", hours) for hours in lengths]) == reason
