"""A service passes to another account on November 1, 2026."""

import pytest

from tests.support.company import BAN, figures
from tests.support.stories.base import Refusal

TRANSFER = {"ban": "BAN2", "first_day": "2026-11-01", "service_id": "S2"}


def begin(story, tariff, name="Another Customer"):
    """Return a carrier with a second account, and a service of $100 a month for all of 2026."""
    carrier = story(tariff)
    carrier.company.add_account("BAN2", name=name, cics=["0702"], email="ap@another.example")
    service = carrier.service(
        "2026-01-01", monthly_price="100", piu=0, term_months=12, billed_through="2026-10-31"
    )
    return carrier, service


def bills(carrier):
    invoices = carrier.on("2026-11-01").company.run("2026-10").by_ban
    assert carrier.company.problems() == []
    return {ban: figures(invoice.rows, "element", "amount") for ban, invoice in invoices.items()}


@pytest.mark.parametrize(
    "tariff",
    [
        pytest.param("mobius-ne", id="Nebraska 2.5"),
        pytest.param("mosaic-nj", id="Mosaic New Jersey 2.4"),
        pytest.param("mosaic-ny", id="Mosaic New York 2.4"),
    ],
)
def test_another_customer_takes_a_service_over_only_with_written_consent(story, tariff):
    carrier, service = begin(story, tariff)
    with pytest.raises(Refusal, match="requires your written consent"):
        carrier.staff(service, "transfer", **TRANSFER)
    carrier.staff(service, "transfer", consent="Our letter of October 5", **TRANSFER)

    old, new = sorted(carrier.listed("services/"), key=lambda each: each["service_id"])
    assert (old["end_date"], new["ban"], new["term_months"]) == ("2026-10-31", "BAN2", 12)
    assert bills(carrier) == {"BAN2": [("entrance_facility_ds1", "100.00")]}
    assert {notice["ban"] for notice in carrier.listed("notices/")} == {BAN, "BAN2"}


def test_missouri_4_2_4_a_starts_a_new_service_for_a_new_customer(story):
    mo, service = begin(story, "twtelecom-mo")
    mo.staff(service, "transfer", consent="Our letter of October 5", **TRANSFER)
    assert bills(mo) == {
        BAN: [("termination_liability", "200.00")],
        "BAN2": [("entrance_facility_ds1", "100.00"), ("entrance_facility_ds1", "569.00")],
    }


def test_missouri_5_9_2_f_charges_the_same_customer_only_for_the_new_ban(story):
    mo, service = begin(story, "twtelecom-mo", name=f"Customer {BAN}")
    mo.staff(service, "transfer", **TRANSFER)
    assert bills(mo) == {"BAN2": [("ban_change", "19.00"), ("entrance_facility_ds1", "100.00")]}


def test_a_transfer_in_mid_month_does_not_lengthen_the_term(story):
    mo, service = begin(story, "twtelecom-mo", name=f"Customer {BAN}")
    mo.staff(service, "transfer", **TRANSFER | {"first_day": "2026-10-16"})
    quote = mo.quote("disconnect", "2026-11-20", who=mo.clerk, ban="BAN2", service_id="S2")
    # 10 days of November and all of December are left.
    assert list(quote.values()) == ["133.33"]


def test_an_ending_cannot_be_undone_while_its_liability_stands(story):
    mo, service = begin(story, "twtelecom-mo")
    mo.staff(service, "transfer", consent="Our letter of October 5", **TRANSFER)
    with pytest.raises(Refusal, match=r"First withdraw “Remaining term of S1"):
        mo.edit(service, end_date=None)
    mo.staff(mo.listed("charges/")[0], "withdraw", reason="It did not end.")
    mo.edit(service, end_date=None)
    assert mo.fresh(service)["end_date"] is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"first_day": "2026-01-01"}, "a date after January 1, 2026"),
        ({"service_id": "S1"}, "already in use"),
    ],
)
def test_a_refused_transfer_changes_nothing(story, changes, message):
    nj, service = begin(story, "cavalier-nj")
    with pytest.raises(Refusal, match=message):
        nj.staff(service, "transfer", **TRANSFER | changes)
    assert [service["end_date"] for service in nj.listed("services/")] == [None]
