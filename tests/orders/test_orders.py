"""Follow an ASR from its quote to its invoice. Each test begins on Monday, October 5, 2026."""

import pytest

from tests.support.company import BAN, OFFICE
from tests.support.outputs import pages_of
from tests.support.stories.base import Refusal
from tests.support.stories.orders import WHERE, charged

TRUNKS = {"element": "trunks", "routing": "direct"}


def test_a_quote_has_one_time_and_monthly_charges_with_miles(story):
    ny = story("mosaic-ny")
    transport = {"element": "direct_transport_ds1", "actl_v": 5030, "actl_h": 1047, "quantity": 2}
    extras = [{"element": "ss7_conversion", "quantity": 3}]
    assert ny.quote(**transport, extras=extras) == {
        "one_time.access_order": "60.00",
        "one_time.ss7_conversion": "255.00",
        "monthly.direct_transport_ds1": "140.00",
        # The ACTL is 12 miles away, and each of the two circuits costs 21 a mile.
        "monthly.direct_transport_mile_ds1": "504.00",
    }
    # Without coordinates, the mileage is the 10 miles to the tandem.
    assert ny.quote(element="direct_transport_ds1")["monthly.direct_transport_mile_ds1"] == "210.00"
    assert ny.listed("orders/") == []


def test_completion_starts_the_service_its_trunk_group_and_the_first_piu(story):
    ny = story("mosaic-ny")
    order = ny.confirmed("new", "2026-10-21", expedite=True, piu=40, routing="direct", pon="ab-1")
    done = ny.finish(order, trunk_group="tg7")
    assert [event["title"] for event in done["events"]] == [
        "Received",
        "Firm order confirmation",
        "Ready",
        "In service",
    ]
    assert [
        (service["service_id"], service["trunk_group"]) for service in ny.listed("services/")
    ] == [("AB-1-1", "tg7")]
    (trunk,) = ny.listed("trunk-groups/")
    (factor,) = ny.listed("factors/")
    assert (trunk["name"], trunk["cic"], trunk["end_office"]) == ("tg7", "0701", OFFICE)
    assert (factor["percent"], factor["from_period"]) == (40, "2026-10")

    assert charged(ny.company.bill("2026-10"), "element", "jurisdiction", "quantity", "amount") == [
        ("access_order", "intrastate", "0.6", "36.00"),
        ("entrance_facility_ds1", "interstate", "0.1466666667", "22.00"),
        ("entrance_facility_ds1", "interstate", "0.4", "160.00"),
        ("entrance_facility_ds1", "interstate", "0.4", "60.00"),
        ("entrance_facility_ds1", "intrastate", "0.22", "41.80"),
        ("entrance_facility_ds1", "intrastate", "0.6", "114.00"),
        ("entrance_facility_ds1", "intrastate", "0.6", "315.00"),
    ]
    assert ny.company.problems() == []
    ny.finish(ny.confirmed("new", "2026-10-22", expedite=True, piu=90))
    assert len(ny.listed("factors/")) == 1


def test_first_and_additional_units_are_counted_for_each_order(story):
    mo = story("twtelecom-mo")
    for due in ("2026-10-20", "2026-11-04"):
        mo.finish(mo.confirmed("new", due, quantity=24, **TRUNKS))
    assert mo.charges() == 2 * [
        ("access_order", "14.00"),
        ("installation", "160.00"),
        ("installation", "1242.00"),
    ]


def test_intervals_skip_a_federal_holiday_and_a_closed_day(story):
    mo = story("twtelecom-mo")
    # Columbus Day is October 12.
    order = mo.on("2026-10-08").asr(**TRUNKS)
    assert (order["confirm_by"], order["standard_due_on"]) == ("2026-10-13", "2026-10-23")
    mo.send(mo.clerk, "closed-days/", day="2026-10-16", name="Fair")
    with pytest.raises(Refusal, match="standard due date is October 26, 2026"):
        mo.asr("new", "2026-10-23", **TRUNKS)
    with pytest.raises(Refusal, match="October 16, 2026 is not a business day"):
        mo.staff(order, "confirm", due_on="2026-10-16")


def test_mosaic_3_4_2_b_allows_a_date_over_six_months_late_only_by_agreement(story):
    nj = story("mosaic-nj")
    order = nj.asr(**TRUNKS)
    # Section 1 observes Thanksgiving and Christmas, but not Columbus Day or Veterans Day.
    assert order["standard_due_on"] == "2026-12-30"
    with pytest.raises(Refusal, match="no date after June 30, 2027, unless you agree"):
        nj.staff(order, "confirm", due_on="2027-07-01")
    assert nj.staff(nj.asr(**TRUNKS), "confirm", due_on="2027-06-30")["status"] == "confirmed"
    order = nj.staff(order, "confirm", due_on="2027-07-01", late_date_agreed=True)
    assert "We agree to this date" in order["events"][-1]["text"]


def test_a_tariff_without_that_clause_allows_no_later_date(story):
    mo = story("twtelecom-mo")
    with pytest.raises(Refusal, match="no date after April 20, 2027"):
        mo.asr("new", "2027-04-21", **TRUNKS)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"pon": "X" * 17}, "no more than 16 characters"),
        ({"acna": "EX1"}, "3 letters"),
        ({"element": "teleporter"}, "The services are: trunks, "),
        ({"piu": None}, "required for new service orders"),
        ({"tsp_code": "TSP1"}, "Use the format"),
        ({"contacts": {}}, "a name and a telephone number"),
        ({"element": "trunks"}, "direct or tandem"),
        ({"extras": [{"element": "date_change", "quantity": 1}]}, "cannot be ordered"),
        ({"received_on": "2026-10-01"}, "Only staff may date"),
        ({"actl_v": 1}, "both V and H"),
    ],
)
def test_an_incomplete_order_is_refused(story, fields, message):
    with pytest.raises(Refusal, match=message):
        story("mosaic-ny").asr(**fields)


def test_a_pon_is_used_once_by_a_customer_across_its_accounts(story):
    ny = story("mosaic-ny")
    ny.company.change(ny.company.account, acna="EXL")
    ny.company.add_account("BAN2", acna="EXL")
    ny.company.add_account("BAN3", acna="SMP")
    ny.asr(pon="ONE")
    with pytest.raises(Refusal, match="That PON has been used before"):
        ny.asr(pon="one", ban="BAN2", who=ny.clerk)
    assert ny.asr(pon="ONE", ban="BAN3", acna="SMP", who=ny.clerk)["pon"] == "ONE"
    with pytest.raises(Refusal, match="BAN2 does not exist"):
        ny.asr(ban="BAN2")


def test_an_impossible_step_is_refused_with_the_reason(story):
    ny = story("mosaic-ny")
    order = ny.asr()
    with pytest.raises(Refusal, match=r"cannot be completed\. Its stage is received, not ready"):
        ny.staff(order, "complete")
    order = ny.staff(order, "confirm", due_on="2027-01-15")
    ny.on("2027-01-15").staff(order, "ready")
    with pytest.raises(Refusal, match="too late to cancel"):
        ny.asks(order, "cancel", reason="No need")
    ny.staff(order, "complete")
    with pytest.raises(Refusal, match="Its stage is in service"):
        ny.staff(order, "complete")
    assert len(ny.listed("services/")) == 1


def test_a_clarification_is_answered_free_and_starts_the_interval_again(story):
    mo = story("twtelecom-mo")
    order = mo.staff(mo.asr(**TRUNKS), "clarify", question="How many?")
    assert mo.news("order", "text") == ["How many?"]
    with pytest.raises(Refusal, match="stage is clarification"):
        mo.staff(order, "confirm", due_on="2027-01-15")
    order = mo.on("2026-10-13").asks(order, "answer", answer="A full DS1", quantity=24)
    assert [order[name] for name in ("version", "quantity", "standard_due_on", "status")] == [
        2,
        24,
        "2026-10-27",
        "received",
    ]
    facts = [fact for event in order["events"] for fact in event["facts"]]
    assert [fact["text"][:3] for fact in facts if fact["label"] == "Service"] == ["1 ×", "24 "]
    assert mo.charges() == []


def test_an_icb_item_waits_for_a_price_and_its_written_acceptance(story):
    nj = story("cavalier-nj")
    order = nj.asr("new", "2026-11-02", element="entrance_facility_ds3", term_months=12)
    with pytest.raises(Refusal, match=r"priced case by case\. Price it first"):
        nj.staff(order, "confirm", due_on="2026-11-02")
    prices = {"monthly.entrance_facility_ds3": "2000", "one_time.special_construction": "5000"}
    with pytest.raises(Refusal, match="installation needs a price too"):
        nj.staff(order, "price", prices=prices)
    prices["one_time.entrance_facility_ds3"] = "900"
    nj.staff(order, "price", prices=prices, construction_liability="12000")
    with pytest.raises(Refusal, match="not accepted the price"):
        nj.staff(order, "confirm", due_on="2026-11-02")
    with pytest.raises(Refusal, match="price has changed"):
        nj.asks(order, "accept-price", signed_by="Director", reviewed="stale")
    nj.asks(order, "accept-price", signed_by="Director of access")
    nj.finish(nj.staff(order, "confirm", due_on="2026-11-02"), service_id="ds3")
    assert charged(nj.company.bill("2026-11")) == [
        ("one_time", "entrance_facility_ds3", "900.00"),
        ("one_time", "special_construction", "5000.00"),
        ("recurring", "entrance_facility_ds3", "1933.33"),
        ("recurring", "entrance_facility_ds3", "2000.00"),
    ]

    # 90 of the term's 360 days are served.
    nj.finish(nj.confirmed("disconnect", "2027-02-01", service_id="DS3"))
    assert nj.charges()[-1] == ("termination_liability", "9000.00")


def test_additional_engineering_may_run_a_tenth_over_its_estimate(story):
    mo = story("twtelecom-mo")
    order = mo.asr(**TRUNKS, extras=[{"element": "additional_engineering", "quantity": 1}])
    mo.staff(order, "price", prices={"one_time.additional_engineering": "500"})
    mo.asks(order, "accept-price", signed_by="Director")
    order = mo.staff(order, "confirm", due_on="2027-01-15")
    with pytest.raises(Refusal, match=r"at most \$550.00"):
        mo.finish(order, engineering_cost="550.01")
    mo.staff(order, "complete", engineering_cost="550")
    assert mo.charges()[-1] == ("additional_engineering", "550.00")


def test_a_tsp_code_brings_its_charge(story):
    assert story("mosaic-ny").quote(tsp_code="tsp0a2m6c-03")["one_time.tsp_priority"] is None


def test_the_confirmation_prints_its_dates_and_charges(story):
    ny = story("mosaic-ny")
    order = ny.asr(pon="ONE", remarks="<b>Call first</b>")
    ny.staff(order, "confirm", due_on="2027-01-19", test_on="2027-01-14")
    (page,) = pages_of(ny.customer.get(f"{order['url']}confirmation/").content)
    for text in (
        "PON ONE, version 1",
        "Application date October 5, 2026",
        "Interval Negotiated",
        "Plant test date January 14, 2027",
        "Due date January 19, 2027",
        "<b>Call first</b>",
        "Confirmed October 5, 2026",
        "Total $585.00 $190.00",
    ):
        assert text in page


def test_the_confirmation_gives_the_last_day_on_which_the_service_can_be_accepted(story):
    nj = story("cavalier-nj")
    order = nj.confirmed("new", "2026-10-15")
    (page,) = pages_of(nj.customer.get(f"{order['url']}confirmation/").content)
    assert order["lapses_on"] == "2026-11-15"
    assert "Canceled if not accepted by November 14, 2026" in page


def test_moves_and_features_are_charged_as_installation(story):
    ny = story("mosaic-ny")
    ny.service("2026-09-25", quantity=2, end_office=OFFICE)
    expedited = {"expedite": True, "service_id": "S1"}
    ny.finish(ny.confirmed("inside_move", "2026-10-06", premises="Floor 2", **expedited))
    feature = [{"element": "other_feature", "quantity": 1}]
    ny.finish(ny.confirmed("change", "2026-10-07", extras=feature, **expedited))
    ny.finish(ny.confirmed("outside_move", "2026-10-09", pon="OUT", **WHERE, **expedited))
    assert [(element, amount) for element, amount in ny.charges() if element != "access_order"] == [
        ("entrance_facility_ds1", "525.00"),
        ("installation", "57.50"),
        ("entrance_facility_ds1", "1050.00"),
    ]
    # The old service is billed for the rest of its minimum month, and the new one starts its own.
    lines = [line for line in ny.company.bill("2026-10").rows if line.kind == "recurring"]
    assert [(line.description[22:], str(line.amount)) for line in lines] == [
        ("(OUT-1)", "291.33"),
        ("(OUT-1)", "380.00"),
        ("(S1)", "76.00"),
        ("(S1)", "304.00"),
    ]


def test_a_change_of_piu_and_a_partial_disconnection_apply_from_their_due_dates(story):
    ny = story("mosaic-ny")
    ny.service("2026-01-01", quantity=3, billed_through="2026-09-30")
    ny.finish(ny.confirmed("disconnect", "2026-10-15", service_id="S1", quantity=2))
    ny.finish(ny.confirmed("change", "2026-11-16", service_id="S1", piu=100, expedite=True))
    assert charged(ny.company.bill("2026-10"), "jurisdiction", "quantity", "amount") == [
        ("interstate", "0.5", "75.00"),
        ("intrastate", "0.5", "95.00"),
        ("intrastate", "2", "380.00"),
    ]


def test_missouri_needs_notice_and_the_rest_of_the_term(story):
    mo = story("twtelecom-mo")
    mo.service("2026-01-01", monthly_price="300", term_months=12, billed_through="2026-10-31")
    with pytest.raises(Refusal, match="the earliest date is November 4, 2026"):
        mo.asr("disconnect", "2026-11-03", service_id="S1")
    order = mo.confirmed("disconnect", "2026-11-10", service_id="S1")
    with pytest.raises(Refusal, match="is still open on S1"):
        mo.asr("change", service_id="S1", piu=5)
    mo.staff(order, "complete")
    assert charged(mo.company.bill("2026-10")) == [("recurring", "entrance_facility_ds1", "100.00")]
    assert charged(mo.company.bill("2026-11")) == [("one_time", "termination_liability", "500.00")]


def test_a_records_order_changes_where_invoices_go(story):
    mo = story("twtelecom-mo")
    mo.company.factor("piu", 0)
    change = {
        "billing_address": "2 New Road",
        "extras": [{"element": "acna_change", "quantity": 1}],
    }
    done = mo.finish(mo.confirmed("records", "2026-10-06", **change))
    assert done["events"][-1]["title"] == "Completed"
    assert mo.charges() == [("service_order_change", "25.00"), ("acna_change", "17.00")]
    assert mo.company.bill("2026-10").letterhead["address"] == "2 New Road"


def test_the_queue_is_in_order_of_what_is_due(story):
    mo = story("twtelecom-mo")
    mo.confirmed("new", "2026-12-01", pon="LATER", **TRUNKS)
    mo.asks(mo.asr(pon="GONE", **TRUNKS), "cancel", reason="No need")
    mo.confirmed("new", "2026-11-02", pon="SOONER", **TRUNKS)
    mo.asr(pon="FRESH", **TRUNKS)
    exported = mo.company.browser("clerk").get(mo.company.url(f"orders/?export=csv&ban={BAN}"))
    assert [row[1:5] for row in exported.text.splitlines()[1:]] == ["GONE", "FRES", "SOON", "LATE"]
