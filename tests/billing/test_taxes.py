"""Each tax is its own invoice line, and follows corrections and exemptions."""

import pytest

from tests.support.company import BAN
from tests.support.stories.base import Refusal


def add_tax(carrier, name="Excise", percent="10", **fields):
    defaults = {"state": "NE", "first_day": "2026-01-01", "charges": ["usage"]}
    return carrier.send(carrier.clerk, "taxes/", name=name, percent=percent, **defaults | fields)


def tax_lines(invoice):
    rows = (line for line in invoice.rows if line.kind == "tax")
    return [(line.description, f"{line.period:%b}", str(line.amount)) for line in rows]


@pytest.fixture
def nebraska(story):
    """August has 36.00 intrastate and 3.10 interstate in Omaha, and 72.00 intrastate elsewhere."""
    nebraska = story("mobius-ne", locality="Omaha")
    call = nebraska.company.call
    at = "2026-08-15 12:00:00"
    nebraska.company.add_office("EXMPXX02DS0")
    elsewhere = [call(60_000, at, end_office="EXMPXX02DS0") for _ in range(2)]
    nebraska.company.imports(call(60_000, at), call(60_000, at, far="4155550100"), *elsewhere)
    return nebraska


def test_each_tax_is_its_own_line_by_place_jurisdiction_and_kind_of_charge(nebraska):
    add_tax(nebraska, "State", "5.5", jurisdiction="intrastate")
    add_tax(nebraska, "City", "2", locality="omaha")
    add_tax(nebraska, "Facilities", "1", charges=["recurring", "one_time"])
    add_tax(nebraska, "Elsewhere", state="MO")
    nebraska.service("2026-09-01", monthly_price="300")
    assert tax_lines(nebraska.bill("2026-09-01", "50")) == [
        ("City", "Aug", "0.78"),
        ("Facilities", "Aug", "0.50"),
        ("Facilities", "Sep", "3.00"),
        ("State", "Aug", "5.94"),
    ]
    assert nebraska.books()["taxes_payable"] == "-10.22"
    assert tax_lines(nebraska.bill("2026-10-01")) == [("Facilities", "Oct", "3.00")]


def test_a_correction_is_taxed_at_the_rate_of_its_own_month(nebraska):
    add_tax(nebraska, last_day="2026-08-31")
    with pytest.raises(Refusal, match="already has a rate on some of these days"):
        add_tax(nebraska, percent="20", first_day="2026-08-31")
    add_tax(nebraska, percent="20", first_day="2026-09-01")
    nebraska.bill("2026-09-01")
    nebraska.company.imports(
        *(nebraska.company.call(60_000, f"2026-0{month}-20 12:00:00") for month in (8, 9))
    )
    assert tax_lines(nebraska.bill("2026-10-01")) == [
        ("Excise", "Sep", "7.20"),
        ("Excise", "Aug", "3.60"),
    ]


def test_a_backdated_exemption_credits_the_tax(nebraska):
    excise = add_tax(nebraska)
    add_tax(nebraska, "Surcharge", "1")
    nebraska.bill("2026-09-01")
    exemption = {"ban": BAN, "certificate": "Resale 13", "first_day": "2026-01-01"}
    nebraska.send(nebraska.clerk, "tax-exemptions/", tax_name="excise", **exemption)
    assert tax_lines(nebraska.bill("2026-10-01")) == [("Excise", "Aug", "-11.11")]
    assert "has been billed" in nebraska.clerk.delete(excise["url"]).json()["error"]["message"]
    with pytest.raises(Refusal, match="No end office in that state has this locality"):
        add_tax(nebraska, "Town", locality="Nowhere")
