import pytest

from billing.invoicing import line_calls
from tests.support.company import CALIFORNIA, TOLL_FREE, figures

LINE = ("element", "quantity", "rate", "amount")


def agree(company, status=201, **terms):
    usual = {"ban": "BAN1", "reference": "Agreement 7", "kind": "price", "first_day": "2026-01-01"}
    answer = company.api("clerk").post("/api/v1/contract-prices/", usual | terms, format="json")
    assert answer.status_code == status, answer.content
    return answer.json()


def test_a_price_holds_for_its_own_days_and_account_and_is_cited(mobius):
    mobius.add_account("BAN2", cics=["0702"])
    days = {"first_day": "2026-09-10", "last_day": "2026-09-19"}
    agree(mobius, element="blended_access", direction="originating", amount="0.02", **days)
    calls = [mobius.call(6000, f"2026-09-{day} 12:00:00") for day in ("09", 10, 19, 20)]
    mobius.imports(*calls, mobius.call(6000, cic="0702"))
    invoices = mobius.run().by_ban

    lines = invoices["BAN1"].rows
    assert [str(line.amount) for line in lines] == ["3.60", "4.00", "3.60"]
    assert (lines[1].tariff_page, lines[1].contract) == ("Contract: Agreement 7", "Agreement 7")
    assert dict(lines[1].workings)["Rate"] == (
        "$0.02 per minute, from Contract: Agreement 7. It replaces $0.036 in Nebraska Access "
        "Tariff, Page 4, Revision 0, section 4.3.1."
    )
    assert str(invoices["BAN2"].total) == "3.60"
    with mobius.acting():
        assert all(line_calls.tie_out(line).agrees for line in lines)


def test_a_price_for_one_element_beats_a_discount_on_all(mobius):
    agree(mobius, kind="discount", percent="12.5", jurisdiction="intrastate")
    agree(mobius, element="toll_free_query", amount="0.5")
    mobius.imports(mobius.call(60_000, far=TOLL_FREE), mobius.call(60_000, far=CALIFORNIA))

    assert [each for each in figures(mobius.bill().rows, *LINE) if each[2] != "0"] == [
        ("blended_access", "750", "0.0315", "23.63"),
        ("local_switching", "1000", "0.0031", "3.10"),
        ("toll_free_query", "0.25", "0.5", "0.13"),
        ("toll_free_query", "0.75", "0.5", "0.38"),
    ]


def test_a_price_does_not_charge_calls_that_the_tariffs_element_does_not(company):
    mosaic = company("mosaic-nj")
    agree(mosaic, element="tandem_switching", amount="0.01")
    mosaic.imports(mosaic.call(6000), mosaic.call(12_000, routing="tandem"))
    assert [each for each in figures(mosaic.bill().rows, *LINE) if "tandem" in each[0]] == [
        ("tandem_switching", "200", "0.01", "2.00")
    ]


def test_an_icb_rate_is_unrated_until_it_has_a_price(mobius):
    mobius.revise_rates("2026-01-01", only={"unit": "minute"}, pricing="icb", amount=None)
    agree(mobius, kind="discount", percent="10")
    mobius.imports(mobius.call(6000))
    assert "Enter a contract price" in mobius.run(issue=False).unrated[0]["reason"]

    agree(mobius, element="blended_access", amount="0.02")
    assert str(mobius.bill().total) == "2.00"


def test_an_agreement_bills_minutes_that_no_tariff_prices(company):
    mobius = company("mobius-ne", federal=False)
    own = {"kind": "added", "unit": "minute"}
    agree(mobius, name="Local termination", call_type="local", amount="0.0007", **own)
    agree(mobius, name="Interstate access", jurisdiction="interstate", amount="0.005", **own)
    local = mobius.call(60_000, direction="terminating", call_type="local")
    mobius.imports(local, mobius.call(60_000, far=CALIFORNIA), mobius.call(6000))
    run = mobius.run()
    invoice = run.by_ban["BAN1"]

    assert (run.unrated, mobius.problems()) == ([], [])
    assert figures(invoice.rows, "element", "amount") == [
        ("blended_access", "3.60"),
        ("interstate_access", "5.00"),
        ("local_termination", "0.70"),
    ]
    shown = mobius.browser("customer").get(mobius.url(f"invoice-lines/{invoice.rows[-1].pk}/"))
    assert ("Agreement 7" in shown.text, "Filed page" in shown.text) == (True, False)


def test_one_rate_in_place_of_all_and_its_removal_are_corrections(company):
    mosaic = company("mosaic-nj")
    mosaic.imports(mosaic.call(60_000))
    assert str(mosaic.bill().total) == "4.10"
    price = agree(mosaic, kind="sole", name="All in", unit="minute", amount="0.003")
    assert str(mosaic.bill("2026-10").balance_due) == "3.00"

    mosaic.api("clerk").delete(price["url"])
    assert str(mosaic.bill("2026-11").balance_due) == "4.10"


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"amount": "1", "first_day": "2026-06-30"}, "already prices the same thing"),
        ({"kind": "discount", "percent": "5", "direction": "originating"}, "already prices"),
        ({}, "Give the price"),
        ({"amount": "1", "percent": "1"}, "not both"),
        ({"kind": "discount", "percent": "101"}, "less than or equal to 100"),
        ({"amount": "1", "element": "nothing"}, "Give an element of this account's tariffs"),
        ({"amount": "1", "unit": "query"}, "charges Blended switched access per minute"),
        ({"amount": "1", "kind": "added", "name": "Port", "unit": "month"}, "by the minute"),
        ({"amount": "1", "first_day": "2027-01-02", "last_day": "2027-01-01"}, "before the first"),
    ],
)
def test_what_is_refused(mobius, terms, message):
    agree(mobius, element="blended_access", amount="0.02", last_day="2026-06-30")
    assert (
        message in agree(mobius, 400, **{"element": "blended_access", **terms})["error"]["message"]
    )
