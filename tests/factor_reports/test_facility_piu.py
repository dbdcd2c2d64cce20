"""A reported PIU divides charges as well as use (Mosaic 2.9.2.C).

In New York, a DS1 entrance facility is $190 a month. The federal one is $150.
"""

import pytest

from tests.support.company import BAN, figures
from tests.support.stories.base import Refusal


@pytest.fixture
def ny(story):
    carrier = story("mosaic-ny")
    service = {"element": "entrance_facility_ds1", "piu": 0, "start_date": "2026-10-01"}
    carrier.send(carrier.clerk, "services/", service_id="S1", ban=BAN, **service)
    assert carrier.company.bill("2026-09").total == 190
    return carrier


def next_monthly_charges(carrier):
    rows = carrier.on("2026-11-02").company.bill("2026-10").rows
    return [(str(month), *rest) for month, *rest in figures(rows, "period", "amount")]


@pytest.mark.parametrize(
    ("facility", "amounts"),
    [({}, ["114.00", "60.00"]), ({"facility_piu": 100}, ["150.00"])],
    ids=["the originating PIU", "its own figure"],
)
def test_an_accepted_report_divides_the_next_months_charges(ny, facility, amounts):
    ny.accepted(piu_originating=40, piu_terminating=70, **facility)
    assert "on monthly charges from November 2026" in ny.news("report", "text")[-1]
    assert next_monthly_charges(ny) == [("2026-11-01", amount) for amount in amounts]


def test_a_report_of_only_terminating_calls_leaves_services_alone(ny):
    ny.accepted(piu_terminating=70)
    assert next_monthly_charges(ny) == [("2026-11-01", "190.00")]


def test_a_services_status_gives_the_reported_piu(ny):
    ny.accepted(piu_originating=40)
    (service,) = ny.on("2026-11-02").listed("services/")
    status = ny.customer.get(f"{service['url']}standing/").json()
    assert (status["piu"], status["monthly_charge"]) == (40, "174.00")


def test_a_facility_piu_has_no_direction(ny):
    factor = {"ban": BAN, "factor": "facility_piu", "from_period": "2026-11", "percent": 40}
    with pytest.raises(Refusal, match="for services, not calls"):
        ny.send(ny.clerk, "factors/", direction="originating", **factor)
