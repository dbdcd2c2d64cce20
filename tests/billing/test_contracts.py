"""Contract prices are entered through the API, and reach the bill."""

import pytest

from billing.invoicing import line_calls
from tests.support.company import CALIFORNIA, TOLL_FREE, figures


def add_contract(company, status=201, **terms):
    defaults = {
        "ban": "BAN1",
        "reference": "Agreement 7",
        "kind": "price",
        "first_day": "2026-01-01",
    }
    response = company.api("clerk").post(
        "/api/v1/contract-prices/", defaults | terms, format="json"
    )
    assert response.status_code == status, response.content
    return response.json()


def test_a_price_applies_to_its_own_days_and_account_and_is_cited(mobius):
    mobius.add_account("BAN2", cics=["0702"])
    days = {"first_day": "2026-09-10", "last_day": "2026-09-19"}
    add_contract(mobius, element="blended_access", direction="originating", amount="0.02", **days)
    calls = [mobius.call(6000, f"2026-09-{day} 12:00:00") for day in ("09", "10", "19", "20")]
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


def test_a_discount_and_a_price_reach_the_bill_with_their_conditions(mobius):
    add_contract(mobius, kind="discount", percent="12.5", jurisdiction="intrastate")
    add_contract(mobius, element="toll_free_query", amount="0.5")
    mobius.imports(mobius.call(60_000, far=TOLL_FREE), mobius.call(60_000, far=CALIFORNIA))

    priced_lines = [line for line in mobius.bill().rows if line.rate]
    assert figures(priced_lines, "element", "quantity", "rate", "amount") == [
        ("blended_access", "750", "0.0315", "23.63"),
        ("local_switching", "1000", "0.0031", "3.10"),
        ("toll_free_query", "0.25", "0.5", "0.13"),
        ("toll_free_query", "0.75", "0.5", "0.38"),
    ]


def test_an_agreement_bills_minutes_that_no_tariff_prices(company):
    mobius = company("mobius-ne", federal=False)
    added_per_minute = {"kind": "added", "unit": "minute"}
    add_contract(
        mobius, name="Local termination", call_type="local", amount="0.0007", **added_per_minute
    )
    add_contract(
        mobius,
        name="Interstate access",
        jurisdiction="interstate",
        amount="0.005",
        **added_per_minute,
    )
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
    response = mobius.browser("customer").get(mobius.url(f"invoice-lines/{invoice.rows[-1].pk}/"))
    assert "Agreement 7" in response.text
    assert "Filed page" not in response.text


def test_adding_and_removing_a_sole_charge_both_correct_a_billed_month(company):
    mosaic = company("mosaic-nj")
    mosaic.imports(mosaic.call(60_000))
    assert str(mosaic.bill().total) == "4.10"
    price = add_contract(mosaic, kind="sole", name="All in", unit="minute", amount="0.003")
    assert str(mosaic.bill("2026-10").balance_due) == "3.00"

    mosaic.api("clerk").delete(price["url"])
    assert str(mosaic.bill("2026-11").balance_due) == "4.10"


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"amount": "1", "first_day": "2026-06-30"}, "already prices the same thing"),
        ({"kind": "discount", "percent": "5", "direction": "originating"}, "already prices"),
        ({}, "Enter the price"),
        ({"amount": "1", "percent": "1"}, "either a price or a discount"),
        ({"kind": "discount", "percent": "101"}, "less than or equal to 100"),
        ({"amount": "1", "element": "nothing"}, "Choose an element of this account's tariffs"),
        ({"amount": "1", "unit": "query"}, "charges Blended switched access per minute"),
        ({"amount": "1", "kind": "added", "name": "Port", "unit": "month"}, "by the minute"),
        ({"amount": "1", "first_day": "2027-01-02", "last_day": "2027-01-01"}, "before the first"),
    ],
)
def test_an_invalid_contract_price_is_refused(mobius, terms, message):
    add_contract(mobius, element="blended_access", amount="0.02", last_day="2026-06-30")
    refusal = add_contract(mobius, status=400, **{"element": "blended_access", **terms})
    assert message in refusal["error"]["message"]
