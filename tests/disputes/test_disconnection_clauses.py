"""Each test disconnects under one clause of a filed tariff, which its name or its id cites.

Each begins on Tuesday, September 1, 2026.
"""

import pytest

from tests.support.company import BAN
from tests.support.outputs import face_of
from tests.support.stories.base import Refusal


def give_notice(carrier, ground, delivery="served"):
    carrier.collect("give-notice-for-cause", ground=ground, cause="See log 7.", delivery=delivery)
    return carrier.listed("disconnections/")[-1]


def give_notice_for_debt(carrier, delivery="served"):
    carrier.on("2026-10-05").collect("give-notice", delivery=delivery)
    return carrier.listed("disconnections/")[-1]


@pytest.mark.parametrize(
    ("tariff", "ground", "earliest"),
    [
        pytest.param("mobius-ne", "violation", "2026-09-01", id="Nebraska 2.4.2"),
        pytest.param("mosaic-nj", "fraud", "2026-09-01", id="Mosaic New Jersey 2.12.2"),
        pytest.param("mosaic-nj", "breach", "2026-09-06", id="Mosaic New Jersey 2.12.3"),
        pytest.param("mosaic-ny", "harm", "2026-09-01", id="Mosaic New York 2.13.2"),
        pytest.param("mosaic-ny", "inactivity", "2026-09-06", id="Mosaic New York 2.13.3"),
        pytest.param("cavalier-nj", "violation", "2026-09-11", id="Cavalier 2.10.4"),
        pytest.param("twtelecom-mo", "breach", "2026-10-01", id="Missouri 2.5.4.B"),
        pytest.param("twtelecom-mo", "equipment", "2026-09-14", id="Missouri 2.4.4.B"),
    ],
)
def test_each_ground_has_its_own_notice(story, tariff, ground, earliest):
    assert give_notice(story(tariff), ground)["earliest_on"] == earliest


@pytest.mark.parametrize(
    ("tariff", "ground", "message"),
    [
        ("mobius-ne", "inactivity", "does not give that ground"),
        ("mosaic-nj", "returned_check", "No payment on this account has been returned"),
        ("cavalier-nj", "unpaid_deposit", "No requested deposit is unpaid"),
        ("cavalier-nj", "old_debt", "nothing overdue"),
    ],
)
def test_a_ground_that_the_tariff_or_the_records_lack_is_refused(story, tariff, ground, message):
    with pytest.raises(Refusal, match=message):
        give_notice(story(tariff), ground)


def test_mosaic_2_12_2_disconnects_for_fraud_at_once_and_charges_the_loss(story):
    nj = story("mosaic-nj")
    notice = give_notice(nj, "fraud")
    letter = face_of(nj.clerk.get(f"/api/v1/notices/{notice['letter']}/letter/").content)
    assert "fraud or unauthorized use. See log 7." in letter
    nj.staff(notice, "disconnect")
    nj.staff(notice, "restore", fraud_loss="700")
    assert nj.charges() == [("restoration", "25.00"), ("fraud_loss", "700.00")]


def test_a_payment_does_not_cancel_a_notice_for_cause(story):
    nj = story("mosaic-nj")
    notice = give_notice(nj, "breach")
    nj.pay("10")
    assert nj.fresh(notice)["status"] == "noticed"


def test_a_notice_that_takes_effect_sooner_replaces_a_pending_one(story):
    nj = story("mosaic-nj")
    breach = give_notice(nj, "breach")
    give_notice(nj, "fraud")
    assert nj.fresh(breach)["status"] == "cancelled"
    with pytest.raises(Refusal, match="still in force"):
        give_notice(nj, "breach")


def test_mosaic_2_12_3_needs_sixty_days_with_no_calls(story):
    nj = story("mosaic-nj")
    nj.company.imports(nj.company.call(at="2026-07-03 12:00:00"))
    with pytest.raises(Refusal, match="calls on July 3, 2026"):
        give_notice(nj, "inactivity")
    notice = give_notice(nj.on("2026-09-02"), "inactivity")
    nj.on("2026-09-08").company.imports(nj.company.call(at="2026-09-04 12:00:00"))
    with pytest.raises(Refusal, match="Cancel the notice"):
        nj.staff(notice, "disconnect")


def test_mosaic_2_15_3_allows_five_days_for_protection_and_five_more_of_notice(story):
    nj = story("mosaic-nj")
    with pytest.raises(Refusal, match="First require protective equipment"):
        give_notice(nj, "equipment")
    warning = {"kind": "protective_equipment", "day": "2026-09-06", "details": "Fit a filter."}
    nj.send(nj.clerk, "obligations/announce/", ban=BAN, **warning)
    with pytest.raises(Refusal, match="until September 6, 2026"):
        give_notice(nj.on("2026-09-05"), "equipment")
    assert give_notice(nj.on("2026-09-06"), "equipment")["earliest_on"] == "2026-09-11"


def test_cavalier_2_10_1_disconnects_for_an_unpaid_deposit(story):
    nj = story("cavalier-nj")
    nj.collect("request-deposit", kind="deposit", amount="100", estimate="100", reason="New")
    assert give_notice(nj, "unpaid_deposit", "mailed")["earliest_on"] == "2026-09-21"


def test_cavalier_2_10_2_a_counts_only_access_charges(story):
    nj = story("cavalier-nj")
    nj.company.imports(nj.company.call(60_000, "2026-08-15 12:00:00"))
    nj.bill("2026-09-01", "1000")
    notice = give_notice_for_debt(nj)
    assert notice["amount"] == "6.16"
    nj.pay("6.16")
    assert nj.fresh(notice)["status"] == "cancelled"


def test_the_carriers_own_mistake_costs_nothing_to_restore(story):
    nj = story("mosaic-nj")
    nj.bill("2026-09-01", "1000")
    notice = give_notice_for_debt(nj)
    nj.on("2026-10-10").staff(notice, "disconnect")
    assert nj.staff(notice, "restore", was_mistake=True)["status"] == "restored"
    assert nj.charges() == [("pass_through", "1000.00")]


def test_missouri_2_5_4_h_tries_to_reach_the_customer_a_day_before(story):
    mo = story("twtelecom-mo")
    mo.bill("2026-09-01", "1000")
    notice = give_notice_for_debt(mo)
    mo.on("2026-10-13").staff(notice, "contact", note="Left a message.")
    with pytest.raises(Refusal, match="at least a day before"):
        mo.staff(notice, "disconnect")
    assert mo.on("2026-10-14").staff(notice, "disconnect")["status"] == "disconnected"


def test_missouri_2_5_4_e_calls_in_the_rest_of_the_term(story):
    mo = story("twtelecom-mo")
    mo.service("2026-01-01", monthly_price="300", piu=0, term_months=12)
    mo.bill("2026-09-01")
    notice = give_notice_for_debt(mo)
    mo.staff(notice, "contact", note="Left a message.")
    mo.on("2026-10-20").staff(notice, "disconnect")
    mo.staff(notice, "call-in")

    # 10 days of October and two months are left.
    assert mo.charges() == [("termination_liability", "700.00")]
    assert mo.listed("services/")[0]["end_date"] == "2026-10-20"
    with pytest.raises(Refusal, match="already been done"):
        mo.staff(notice, "call-in")


def test_missouri_6_1_8_notifies_a_wireless_carrier_by_certified_mail(story):
    mo = story("twtelecom-mo")
    mo.company.change(mo.company.account, interconnection="type_1")
    mo.bill("2026-09-01", "1000")
    with pytest.raises(Refusal, match="must go by certified mail"):
        give_notice_for_debt(mo, "mailed")
    give_notice_for_debt(mo, "certified")
    assert "sent by certified mail on October 5, 2026" in mo.last_notice()["text"]
