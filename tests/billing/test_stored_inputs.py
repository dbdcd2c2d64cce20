"""Each kind of stored input reaches the bill. The tests in `rating/` cover the arithmetic."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from tariffs.services.book import load_tariff_schedules
from tests.billing.rating.support import FEDERAL, STATE_TARIFFS, load_tariff
from tests.support.company import BAN, CALIFORNIA, TOLL_FREE, figures


def rates_and_amounts(invoice, element):
    return figures([line for line in invoice.rows if line.element == element], "rate", "amount")


def minutes_by_jurisdiction(invoice):
    minute_lines = [line for line in invoice.rows if line.unit == "minute"]
    return dict(figures(minute_lines, "jurisdiction", "quantity"))


def without_citations(tariff):
    rates = {(dated.item, dated.item.name, dated.starts, dated.ends) for dated in tariff.rates}
    items = {replace(dated, item=replace(dated.item, citation=None)) for dated in tariff.items}
    terms = {
        dated.item.value.key: (dated.item.value, dated.starts, dated.ends) for dated in tariff.terms
    }
    return tariff.name, rates, items, terms


@pytest.mark.parametrize("code", STATE_TARIFFS)
def test_a_filed_template_has_the_rates_and_terms_that_the_rating_tests_use(company, code):
    carrier = company(code)
    with carrier.acting():
        filed = load_tariff_schedules()

    assert without_citations(filed[carrier.state]) == without_citations(load_tariff(code))
    assert without_citations(filed[""]) == without_citations(load_tariff(FEDERAL))


def test_a_rate_change_in_mid_month_splits_the_month(mobius):
    page = mobius.revise_rates(
        "2026-09-16", only={"amount": Decimal("0.036")}, amount=Decimal("0.02")
    )
    mobius.imports(
        mobius.call(60_030, at="2026-09-15 23:59:59"), mobius.call(60_030, at="2026-09-16 00:00:00")
    )
    before, after = mobius.bill().rows

    # Each part is rounded separately, so 1,000.5 minutes twice is 2,002 and not 2,001.
    assert figures([before, after], "first_day", "last_day", "quantity", "rate", "amount") == [
        (date(2026, 9, 1), date(2026, 9, 15), "1001", "0.036", "36.04"),
        (date(2026, 9, 16), date(2026, 9, 30), "1001", "0.02", "20.02"),
    ]
    assert before.tariff_page == "Nebraska Access Tariff, Page 4, Revision 0"
    assert (after.page_id, after.tariff_page[-10:]) == (page.pk, "Revision 1")


def test_a_page_refiled_with_the_same_rates_splits_nothing(mobius):
    mobius.revise_rates("2026-09-16", name="Reworded")
    mobius.imports(mobius.call(90, at="2026-09-10 12:00"), mobius.call(90, at="2026-09-20 12:00"))
    assert figures(mobius.bill().rows, "quantity") == [("3",)]


@pytest.mark.parametrize("status", ["draft", "withdrawn", "rejected"])
def test_only_a_filed_page_is_billed(mobius, status):
    mobius.revise_rates("2026-09-01", status=status, amount=Decimal(9))
    mobius.imports(mobius.call(6000))
    assert mobius.bill().total == Decimal("3.60")


def test_an_end_offices_tandem_and_billing_percent_reach_mirrored_minutes(company):
    mosaic = company("mosaic-nj", tandem_owner="own", billing_percent=70)
    mosaic.imports(mosaic.call(600_000, direction="terminating", routing="tandem"))
    lines = mosaic.bill().rows

    assert figures(lines, "jurisdiction", "element", "amount") == [
        ("intrastate", "local_switching", "0.00"),
        ("intrastate", "tandem_switching", "13.00"),
        # This is 10,000 minutes x 10 miles x 70% x 0.00002. The 70% affects no other element.
        ("intrastate", "transport_facility", "1.40"),
        ("intrastate", "transport_termination", "1.00"),
    ]
    assert {line.tariff_page for line in lines} == {"Example Interstate Tariff, Original Page 2"}


def test_a_call_to_a_500_number_pays_the_per_call_rate(company):
    twtelecom = company("twtelecom-mo")
    twtelecom.factor("piu", 0)
    twtelecom.imports(*(twtelecom.call(60, far="5005550100") for _ in range(100)))
    assert rates_and_amounts(twtelecom.bill(), "access_500") == [("0.007386", "0.74")]


def test_a_local_call_with_no_calling_number_pays_access(company):
    cavalier = company("cavalier-nj")
    cavalier.factor("piu", 0)
    cavalier.imports(cavalier.call(600_000, far="", direction="terminating", call_type="local"))
    assert figures(cavalier.bill().rows, "element", "amount") == [("local_switching", "0.21")]


def test_an_accounts_type_of_interconnection_chooses_its_wireless_rate(company):
    twtelecom = company("twtelecom-mo")
    twtelecom.change(twtelecom.account, interconnection="type_2a")
    twtelecom.imports(twtelecom.call(60_000, direction="terminating", call_type="wireless"))
    assert rates_and_amounts(twtelecom.bill(), "cellular_interconnection") == [("0.018", "18.00")]


def test_the_cic_and_the_state_pick_the_account_and_a_call_with_no_cic_uses_its_ocn(mobius):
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


def test_the_worked_bill_in_the_docs(mobius):
    mobius.imports(
        mobius.call(60_000, far=CALIFORNIA), mobius.call(120_020), mobius.call(24_000, far="")
    )
    invoice = mobius.bill()

    assert figures(invoice.rows, "jurisdiction", "quantity", "rate", "amount") == [
        ("interstate", "1100", "0.0031", "3.41"),
        ("intrastate", "2300", "0.036", "82.80"),
    ]
    assert (invoice.total, str(invoice.due_date)) == (Decimal("86.21"), "2026-10-29")


def test_less_than_half_a_minute_makes_no_invoice(mobius):
    mobius.imports(mobius.call("29.9"))
    assert mobius.run().by_ban == {}


def test_an_import_keeps_the_minutes_of_calls_rounded_up_one_by_one(company):
    cavalier = company("cavalier-nj")
    cavalier.factor("piu", 40)
    cavalier.imports(
        *(cavalier.call(seconds) for seconds in ("0", "0.1", "60", "60.1")),
        *(cavalier.call(61, far="") for _ in range(10)),
    )

    # The state rounds each call up: 0 + 1 + 1 + 2, plus 60% of 20. The federal share is 40% of 10.
    assert figures(cavalier.bill().rows, "jurisdiction", "quantity") == [
        ("interstate", "4"),
        ("intrastate", "16"),
    ]


def test_an_unanswered_toll_free_call_is_a_query_but_adds_no_minute(mobius):
    mobius.imports(*(mobius.call(0, far=TOLL_FREE) for _ in range(40)))

    assert figures(mobius.bill().rows, "jurisdiction", "element", "quantity", "amount") == [
        ("interstate", "toll_free_query", "10", "0.00"),
        ("intrastate", "toll_free_query", "30", "0.07"),
    ]


def test_a_factors_period_direction_and_call_type_reach_the_bill(mobius):
    mobius.factor("piu", 10, "2026-01", call_type="toll_free")
    mobius.factor("piu", 20, "2026-08")
    mobius.factor("piu", 30, "2026-09", direction="terminating")
    mobius.factor("piu", 40, "2026-10")
    mobius.imports(
        mobius.call(6000, far=TOLL_FREE),
        mobius.call(6000, far=""),
        mobius.call(6000, far="", direction="terminating"),
    )
    interstate = [
        line
        for line in mobius.bill().rows
        if line.jurisdiction == "interstate" and line.unit == "minute"
    ]

    assert figures(interstate, "direction", "call_type", "piu", "quantity") == [
        ("originating", "standard", "20", "20"),
        ("originating", "toll_free", "10", "10"),
        ("terminating", "standard", "30", "30"),
    ]


def test_a_factor_of_zero_reaches_the_bill(mobius):
    mobius.factor("piu", 0)
    mobius.imports(mobius.call(6000, far=""))
    assert minutes_by_jurisdiction(mobius.bill()) == {"intrastate": "100"}


def test_a_pvu_and_each_periods_voip_share_reach_the_bill(company):
    mosaic = company("mosaic-ny")
    mosaic.voip_share(30)
    mosaic.voip_share(40, since="2026-09")
    mosaic.factor("pvu", 15)
    mosaic.imports(mosaic.call(60_000, at="2026-08-15 12:00:00"), mosaic.call(60_000))
    august = minutes_by_jurisdiction(mosaic.bill("2026-08"))
    september = minutes_by_jurisdiction(mosaic.bill("2026-09"))

    # The PVU is 15% + 30% x 85% in August, and 15% + 40% x 85% in September.
    assert august == {"intrastate": "595", "intrastate_voip": "405"}
    assert september == {"intrastate": "510", "intrastate_voip": "490"}


def test_a_missing_voip_share_parks_the_account(company):
    mosaic = company("mosaic-ny")
    mosaic.imports(mosaic.call(6000))
    run = mosaic.run()

    assert run.by_ban == {}
    assert run.parked[0]["ban"] == BAN
    assert "New York's share of VoIP subscribers for September 2026" in run.parked[0]["reason"]
