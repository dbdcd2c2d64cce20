import pytest

from tests.support.company import BAN
from tests.support.stories.base import Refusal


def tax(carrier, name="Excise", percent="10", **fields):
    usual = {"state": "NE", "first_day": "2026-01-01", "charges": ["usage"]}
    return carrier.send(carrier.clerk, "taxes/", name=name, percent=percent, **usual | fields)


def taxed(invoice):
    rows = (line for line in invoice.rows if line.kind == "tax")
    return [(line.description, f"{line.period:%b}", str(line.amount)) for line in rows]


@pytest.fixture
def ne(story):
    """August has 36.00 intrastate and 3.10 interstate in Omaha, and 72.00 intrastate elsewhere."""
    ne = story("mobius-ne", locality="Omaha")
    call, at = ne.company.call, "2026-08-15 12:00:00"
    ne.company.add_office("EXMPXX02DS0")
    elsewhere = [call(60_000, at, end_office="EXMPXX02DS0") for _ in range(2)]
    ne.company.imports(call(60_000, at), call(60_000, at, far="4155550100"), *elsewhere)
    return ne


def test_each_is_its_own_line_by_place_jurisdiction_and_kind_of_charge(ne):
    tax(ne, "State", "5.5", jurisdiction="intrastate")
    tax(ne, "City", "2", locality="omaha")
    tax(ne, "Facilities", "1", charges=["recurring", "one_time"])
    tax(ne, "Elsewhere", state="MO")
    ne.service("2026-09-01", monthly_price="300")
    assert taxed(ne.bill("2026-09-01", "50")) == [
        ("City", "Aug", "0.78"),
        *(("Facilities", "Aug", "0.50"), ("Facilities", "Sep", "3.00")),
        ("State", "Aug", "5.94"),
    ]
    assert ne.books()["taxes_payable"] == "-10.22"
    assert taxed(ne.bill("2026-10-01")) == [("Facilities", "Oct", "3.00")]


def test_a_correction_is_taxed_at_the_rate_of_its_own_month(ne):
    tax(ne, last_day="2026-08-31")
    with pytest.raises(Refusal, match="already has a rate on some of these days"):
        tax(ne, percent="20", first_day="2026-08-31")
    tax(ne, percent="20", first_day="2026-09-01")
    ne.bill("2026-09-01")
    ne.company.imports(*(ne.company.call(60_000, f"2026-0{n}-20 12:00:00") for n in (8, 9)))
    assert taxed(ne.bill("2026-10-01")) == [*(("Excise", "Sep", "7.20"), ("Excise", "Aug", "3.60"))]


def test_an_exemption_that_reaches_back_credits_the_tax(ne):
    excise = tax(ne)
    tax(ne, "Surcharge", "1")
    ne.bill("2026-09-01")
    exempt = {"ban": BAN, "certificate": "Resale 13", "first_day": "2026-01-01"}
    ne.send(ne.clerk, "tax-exemptions/", tax_name="excise", **exempt)
    assert taxed(ne.bill("2026-10-01")) == [("Excise", "Aug", "-11.11")]
    assert "has been billed" in ne.clerk.delete(excise["url"]).json()["error"]["message"]
    with pytest.raises(Refusal, match="No end office in that state has this locality"):
        tax(ne, "Town", locality="Nowhere")
