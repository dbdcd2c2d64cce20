"""Which rates apply, and what they come to."""

from datetime import date
from decimal import Decimal

import pytest

from billing.rating.inputs import airline_miles
from tests.support.company import BAN, CALIFORNIA, TOLL_FREE, figures


def amounts(invoice, element):
    return figures([line for line in invoice.rows if line.element == element], "rate", "amount")


def test_a_rate_change_in_mid_month_cuts_the_month(mobius):
    page = mobius.revise_rates(
        "2026-09-16", only={"amount": Decimal("0.036")}, amount=Decimal("0.02")
    )
    mobius.imports(
        mobius.call(60_030, at="2026-09-15 23:59:59"), mobius.call(60_030, at="2026-09-16 00:00:00")
    )
    before, after = mobius.bill().rows

    # Each part is rounded on its own: 1,000.5 minutes twice is 2,002, not 2,001.
    assert figures([before, after], "first_day", "last_day", "quantity", "rate", "amount") == [
        (date(2026, 9, 1), date(2026, 9, 15), "1001", "0.036", "36.04"),
        (date(2026, 9, 16), date(2026, 9, 30), "1001", "0.02", "20.02"),
    ]
    assert before.tariff_page == "Nebraska Access Tariff, Page 4, Revision 0"
    assert (after.page_id, after.tariff_page[-10:]) == (page.pk, "Revision 1")


def test_a_federal_rate_change_cuts_the_states_minutes_too(mobius):
    mobius.revise_rates("2026-09-16", state="", only={"unit": "query"}, amount=Decimal("0.0001"))
    mobius.imports(mobius.call(90, at="2026-09-10 12:00"), mobius.call(90, at="2026-09-20 12:00"))
    assert figures(mobius.bill().rows, "quantity") == [("2",), ("2",)]


def test_a_page_filed_again_with_the_same_rates_cuts_nothing(mobius):
    mobius.revise_rates("2026-09-16", name="Reworded")
    mobius.imports(mobius.call(90, at="2026-09-10 12:00"), mobius.call(90, at="2026-09-20 12:00"))
    assert figures(mobius.bill().rows, "quantity") == [("3",)]


@pytest.mark.parametrize("status", ["draft", "withdrawn", "rejected"])
def test_only_a_filed_page_is_billed(mobius, status):
    mobius.revise_rates("2026-09-01", status=status, amount=Decimal(9))
    mobius.imports(mobius.call(6000))
    assert mobius.bill().total == Decimal("3.60")


@pytest.mark.parametrize(
    ("day", "rate"),
    [("2022-06-30", "0.002406"), ("2022-07-01", "0.001203"), ("2023-07-01", "0")],
)
def test_a_dated_step_includes_both_its_days(company, day, rate):
    cavalier = company("cavalier-nj")
    cavalier.factor("piu", 0)
    cavalier.imports(cavalier.call(600, at=f"{day} 12:00:00", far=TOLL_FREE))
    assert amounts(cavalier.bill(day[:7]), "local_switching")[0][0] == rate


def test_half_a_penny_rounds_up_once_for_each_line(mobius):
    # 150 x 0.0031 = 0.465, which rounding to the even penny would make 0.46.
    mobius.imports(mobius.call(9000, far=CALIFORNIA))
    assert mobius.bill().total == Decimal("0.47")


def test_mirrored_minutes_take_the_federal_elements_but_stay_intrastate(company):
    mosaic = company("mosaic-nj", tandem_owner="own", billing_percent=70)
    mosaic.imports(mosaic.call(600_000, direction="terminating", routing="tandem"))
    lines = mosaic.bill().rows

    assert figures(lines, "jurisdiction", "element", "amount") == [
        ("intrastate", "local_switching", "0.00"),
        ("intrastate", "tandem_switching", "13.00"),
        # 10,000 minutes x 10 miles x 70% x 0.00002. The percent touches no other element.
        ("intrastate", "transport_facility", "1.40"),
        ("intrastate", "transport_termination", "1.00"),
    ]
    assert {line.tariff_page for line in lines} == {"Example Interstate Tariff, Original Page 2"}


def test_another_carriers_tandem_is_not_charged_for(mobius):
    mobius.imports(mobius.call(600_000, far=CALIFORNIA, routing="tandem"))
    assert amounts(mobius.bill(), "tandem_switching") == []


@pytest.mark.parametrize(
    ("dv", "dh", "miles"),
    [(0, 0, 0), (1, 0, 1), (3, 1, 1), (3, 2, 2), (30, 10, 10), (29, 22, 12), (989, 2020, 712)],
)
def test_miles_round_up_at_both_steps(dv, dh, miles):
    assert airline_miles((5000 + dv, 1000 - dh), (5000, 1000)) == miles


@pytest.mark.parametrize(
    ("dv", "expected"),
    [
        (0, []),
        (3, [("0.005", "5.00")]),
        (4, [("0.0076", "7.60")]),
        (79, [("0.0076", "7.60")]),
        (80, [("0.0161", "16.10")]),
        (159, [("0.0271", "27.10")]),
    ],
)
def test_a_mileage_band_includes_its_upper_limit(company, dv, expected):
    twtelecom = company("twtelecom-mo", v=5000 + dv, h=1000)
    twtelecom.imports(twtelecom.call(60_000, routing="tandem"))
    assert amounts(twtelecom.bill(), "local_transport") == expected


def test_missouri_bills_no_local_transport_under_meet_point_billing(company):
    twtelecom = company("twtelecom-mo", billing_percent=60)
    twtelecom.imports(twtelecom.call(60_000, routing="tandem"))
    assert figures(twtelecom.bill().rows, "element") == [
        ("carrier_common_line",),
        ("local_switching",),
    ]


def test_a_500_call_pays_for_each_call_besides_its_minutes(company):
    twtelecom = company("twtelecom-mo")
    twtelecom.factor("piu", 0)
    twtelecom.imports(*(twtelecom.call(60, far="5005550100") for _ in range(100)))
    assert amounts(twtelecom.bill(), "access_500") == [("0.007386", "0.74")]


def test_transit_and_local_minutes_are_billed_whole_at_the_states_rate(company):
    cavalier = company("cavalier-nj")
    cavalier.factor("piu", 80)
    cavalier.imports(
        cavalier.call(600_000, far=CALIFORNIA, direction="terminating", call_type="transit"),
        cavalier.call(600_000, direction="terminating", call_type="local"),
    )

    assert figures(cavalier.bill().rows, "jurisdiction", "element", "quantity", "amount") == [
        ("intrastate", "local_termination", "10000", "28.63"),
        ("intrastate", "tandem_transit", "10000", "7.69"),
    ]


def test_a_local_call_with_no_calling_number_pays_access(company):
    cavalier = company("cavalier-nj")
    cavalier.factor("piu", 0)
    cavalier.imports(cavalier.call(600_000, far="", direction="terminating", call_type="local"))
    assert figures(cavalier.bill().rows, "element", "amount") == [("local_switching", "0.21")]


def test_a_connected_wireless_carrier_pays_by_its_type_and_distance(company):
    twtelecom = company("twtelecom-mo")
    twtelecom.change(twtelecom.account, interconnection="type_2a")
    twtelecom.imports(twtelecom.call(60_000, direction="terminating", call_type="wireless"))
    assert amounts(twtelecom.bill(), "cellular_interconnection") == [("0.018", "18.00")]


def test_the_cic_and_the_state_pick_the_account_and_an_ocn_stands_in(mobius):
    mobius.add_tariff("twtelecom-mo")
    mobius.add_office("EXMPMO01DS0", state="MO")
    mobius.add_account("MO1", state="MO", cics=["0701"])
    mobius.add_account("BYOCN", ocns=["123A"])
    mobius.imports(
        mobius.call(60, far=CALIFORNIA, ocn="123A"),
        mobius.call(120, far=CALIFORNIA, end_office="EXMPMO01DS0"),
        mobius.call(180, far=CALIFORNIA, cic="", ocn="123a"),
    )
    minutes = {ban: invoice.rows[0].quantity for ban, invoice in mobius.run().by_ban.items()}
    assert minutes == {BAN: 1, "MO1": 2, "BYOCN": 3}


@pytest.mark.parametrize(
    ("tariff", "bill_date", "due", "dispute_by"),
    [
        ("cavalier-nj", "2026-10-03", "2026-10-03", "2026-11-02"),
        ("mobius-ne", "2026-11-30", "2026-12-28", "2027-02-28"),
        ("twtelecom-mo", "2026-10-01", "2026-10-31", "2027-01-04"),
        # A Saturday, then Thanksgiving, then the Friday on which July 4 is observed.
        ("mosaic-nj", "2026-10-01", "2026-11-02", "2026-12-30"),
        ("mosaic-nj", "2026-10-27", "2026-11-27", "2027-01-25"),
        ("mosaic-nj", "2026-06-03", "2026-07-06", "2026-09-01"),
    ],
)
def test_the_states_tariff_gives_the_dates(company, tariff, bill_date, due, dispute_by):
    carrier = company(tariff)
    carrier.imports(carrier.call(6000, at="2026-05-15 12:00:00"))
    invoice = carrier.bill("2026-05", on=bill_date)
    assert (str(invoice.due_date), str(invoice.dispute_by)) == (due, dispute_by)


def test_a_due_date_skips_the_carriers_own_closed_days(company):
    mosaic = company("mosaic-nj")
    mosaic.api("clerk").post("/api/v1/closed-days/", {"day": "2026-11-27", "name": "Closed"})
    mosaic.imports(mosaic.call(6000))
    assert mosaic.bill(on="2026-10-27").due_date == date(2026, 11, 30)
