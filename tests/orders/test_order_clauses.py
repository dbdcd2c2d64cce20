"""Each test follows an order under one clause of a filed tariff, which its name cites.

Each begins on Monday, October 5, 2026.
"""

import pytest

from tests.support.company import BAN, OFFICE
from tests.support.stories.base import Refusal
from tests.support.stories.orders import DS1

TRUNKS = {"element": "trunks", "routing": "direct", "quantity": 24}


def extra(element, quantity=1):
    return {"extras": [{"element": element, "quantity": quantity}]}


@pytest.mark.parametrize("tariff", ["mosaic-nj", "mosaic-ny"])
def test_mosaic_3_8_6_c_makes_a_change_of_piu_free(story, tariff):
    carrier = story(tariff)
    carrier.service("2026-01-01", monthly_price="100", piu=0)
    change = {"service_id": "S1", "piu": 0}
    assert carrier.quote("change", **change) == {}
    assert carrier.quote("change", **change, **extra("point_code_change")) == {
        "one_time.access_order": "60.00",
        "one_time.point_code_change": "169.77",
    }


@pytest.mark.parametrize("picked", [{}, extra("installation_ds1", 2)], ids=["unpicked", "picked"])
def test_missouri_5_9_1_a_charges_each_channels_installation_once(story, picked):
    mo = story("twtelecom-mo")
    quote = mo.quote(quantity=2, piu=40, **picked)
    # 40% of 2 x $400, and 60% of $569 + $368.
    assert quote[f"one_time.{DS1}"] == "882.20"
    assert "one_time.installation_ds1" not in quote


def test_a_quote_names_the_share_that_has_no_rate(story):
    quote = story("mosaic-ny").asr(path="orders/preview/", piu=40)
    (line,) = (line for line in quote["lines"] if line["element"] == "access_order")
    assert line["amount"] == "36.00"
    assert line["detail"].endswith("40% interstate, to be billed once it has a rate")


def test_trunks_added_to_a_ds1_order_need_a_routing_and_get_a_trunk_group(story):
    ny = story("mosaic-ny")
    with pytest.raises(Refusal, match="direct or tandem"):
        ny.asr(**extra("trunks", 24))
    ny.finish(ny.confirmed(routing="tandem", **extra("trunks", 24)), trunk_group="tg9")

    (group,) = ny.listed("trunk-groups/")
    assert (group["name"], group["routing"], group["end_office"]) == ("tg9", "tandem", OFFICE)
    assert {service["trunk_group"] for service in ny.listed("services/")} == {"tg9"}


def test_trunks_added_by_a_change_order_get_a_trunk_group(story):
    ny = story("mosaic-ny")
    ny.service("2026-01-01", end_office=OFFICE)
    change = {"service_id": "S1", **extra("trunks", 24)}
    with pytest.raises(Refusal, match="direct or tandem"):
        ny.asr("change", **change)
    ny.finish(ny.confirmed("change", routing="direct", **change), trunk_group="tg9")
    assert [group["name"] for group in ny.listed("trunk-groups/")] == ["tg9"]


def test_missouri_5_9_2_charges_for_a_new_acna_and_circuit_id(story):
    mo = story("twtelecom-mo")
    mo.service("2026-01-01", monthly_price="100", piu=0)
    change = {"service_id": "S1", "new_acna": "new", "new_service_id": "s2"}
    mo.finish(mo.confirmed("records", "2026-10-06", **change))

    assert mo.charges() == [("acna_change", "17.00"), ("circuit_id_change", "16.00")]
    assert mo.listed("accounts/")[0]["acna"] == "NEW"
    assert mo.listed("services/")[0]["service_id"] == "S2"


def test_missouri_2_5_2_d_starts_billing_the_day_after_the_order_is_ready(story):
    mo = story("twtelecom-mo")
    order = mo.confirmed("new", "2026-10-20", **TRUNKS)
    mo.on("2026-10-20").staff(order, "ready")
    with pytest.raises(Refusal, match="no sooner than October 21, 2026"):
        mo.staff(order, "complete", on="2026-10-20")
    mo.staff(order, "complete")
    assert mo.listed("services/")[0]["start_date"] == "2026-10-21"


@pytest.mark.parametrize(("tariff", "is_too_late"), [("twtelecom-mo", True), ("mosaic-nj", False)])
def test_missouri_4_2_3_allows_no_cancellation_once_the_order_is_ready(story, tariff, is_too_late):
    carrier = story(tariff)
    order = carrier.confirmed(**TRUNKS)
    carrier.on("2027-01-11", scheduler=False).staff(order, "ready")
    answer = carrier.customer.post(f"{order['url']}cancel/", {"reason": "No need"})
    assert ("too late to cancel" in answer.text) == is_too_late


def test_missouri_2_5_5_c_caps_the_cancellation_charge(story):
    mo = story("twtelecom-mo")
    order = mo.asks(mo.asr(**TRUNKS), "cancel", reason="No need")
    # The order would have cost $14, and $160 + 23 x $54 for its trunks.
    with pytest.raises(Refusal, match=r"at most \$1,416.00"):
        mo.staff(order, "price-cancellation", amount="1416.01", reason="Work done")
    mo.staff(order, "price-cancellation", amount="1416", reason="Work done")
    assert mo.charges() == [("order_cancellation", "1416.00")]


def test_missouri_5_9_3_a_charges_only_for_the_trunks_that_are_canceled(story):
    mo = story("twtelecom-mo")
    mo.asks(mo.confirmed(**TRUNKS), "cancel", reason="Fewer", quantity=3)
    assert mo.charges() == [("trunk_initiation", "69.00"), ("trunk_initiation", "52.00")]


def test_mosaic_5_1_3_d_charges_bna_setup_on_a_canceled_order(story):
    nj = story("mosaic-nj")
    order = nj.asks(nj.asr(**TRUNKS, **extra("bna_setup")), "cancel", reason="No need")
    assert nj.charges() == [("bna_setup", "1595.55")]
    assert "is owed: $1,595.55" in order["events"][-1]["text"]


def test_cavalier_1_2_closes_the_design_after_the_day_of_confirmation(story):
    nj = story("cavalier-nj")
    first, second = nj.confirmed(), nj.confirmed()
    change = {"description": "Add 900 access", **extra("access_500_900_setup")}
    assert nj.asks(first, "change-design", **change)["version"] == 2
    with pytest.raises(Refusal, match="last day to change this order was October 5, 2026"):
        nj.on("2026-10-06").asks(second, "change-design", **change)


def test_cavalier_4_1_3_d_measures_special_access_between_two_offices(story):
    nj = story("cavalier-nj")
    nj.company.add_office("EXMPXX02DS0", v=5030, h=1073)
    channel = {"element": "special_transport_ds1"}
    with pytest.raises(Refusal, match="between two of the carrier's offices"):
        nj.quote(**channel)
    # The offices are 20 miles apart, at $18.59 a mile.
    quote = nj.quote(**channel, far_office="EXMPXX02DS0")
    assert quote["monthly.special_transport_mile_ds1"] == "371.80"


def test_cavalier_2_1_2_e_refuses_an_order_from_a_debtor(story):
    nj = story("cavalier-nj")
    order = nj.asr()
    refusal = {"ground": "debt", "reason": "Please pay August's invoice first."}
    with pytest.raises(Refusal, match="nothing overdue"):
        nj.staff(order, "refuse", **refusal)
    nj.company.imports(nj.company.call(60_000, "2026-08-15 12:00:00"))
    nj.company.bill("2026-08")

    order = nj.staff(order, "refuse", **refusal)
    assert (order["status"], order["events"][-1]["title"]) == ("cancelled", "Refused")
    assert nj.charges() == []


def test_nebraska_2_1_refuses_an_order_for_a_risk_of_non_payment(story):
    ne = story("mobius-ne")
    order = ne.asr(**TRUNKS)
    with pytest.raises(Refusal, match="does not give that ground"):
        ne.staff(order, "refuse", ground="debt", reason="Old bills")
    order = ne.staff(order, "refuse", ground="credit_risk", reason="No references")
    assert "unlikely to pay. No references" in order["events"][-1]["text"]


def test_missouri_5_2_9_allows_no_contract_price_for_switched_access(story):
    mo = story("twtelecom-mo")
    discount = {
        "ban": BAN,
        "reference": "One",
        "kind": "discount",
        "percent": "10",
        "first_day": "2026-10-01",
    }
    with pytest.raises(Refusal, match="only for special access"):
        mo.send(mo.clerk, "contract-prices/", **discount)
    assert mo.send(mo.clerk, "contract-prices/", jurisdiction="interstate", **discount)["id"]


def test_new_york_5_1_2_a_charges_no_ani_on_recorded_calls(story):
    ny = story("mosaic-ny")
    ny.company.factor("piu", 0)
    counted = {"ban": BAN, "day": "2026-10-01", "quantity": 1000}
    ny.send(ny.clerk, "charges/", element="recording", **counted)
    with pytest.raises(Refusal, match="only one of the charges for recording and ANI"):
        ny.send(ny.clerk, "charges/", element="ani", **counted)
    ny.send(ny.clerk, "charges/", element="ani", other_calls=True, **counted)
    assert ny.charges() == [("recording", "8.10"), ("ani", "12.10")]
