"""Every monthly and one-time item of every template reaches an invoice when it is loaded."""

import tomllib
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import pytest

import tariffs
from tests.support.company import BAN
from tests.support.stories.base import Refusal

TEMPLATES = Path(tariffs.__file__).parent / "data"
COUNT = 1000
MILES = 7
AGREED = Decimal("12.34")


def priced_items(template):
    text = (TEMPLATES / f"{template}.toml").read_text()
    pages = tomllib.loads(text, parse_float=Decimal)["pages"]
    rates = (rate for page in pages for rate in page.get("rates", ()))
    return [rate for rate in rates if rate.get("unit") in ("month", "month_mile", "each")]


@pytest.mark.parametrize("template", sorted(path.stem for path in TEMPLATES.glob("*.toml")))
def test_every_priced_item_reaches_an_invoice(story, template):
    is_federal = template == "interstate-example"
    carrier = story("mobius-ne" if is_federal else template)
    piu = 100 if is_federal else 0
    carrier.company.factor("piu", piu)
    services = ["service_id,ban,element,quantity,miles,piu,monthly_price,start_date"]
    charges = ["reference,ban,element,quantity,date,price,other_calls"]
    expected = {}
    for number, rate in enumerate(priced_items(template)):
        agreed = AGREED if "amount" not in rate else ""
        price = rate.get("amount", AGREED)
        if rate["unit"] == "each":
            charges.append(f"C{number},{BAN},{rate['element']},{COUNT},2026-09-30,{agreed},yes")
            owed = price + (COUNT - 1) * rate.get("additional_amount", price)
        else:
            cells = f"2,{MILES},{piu},{agreed},2026-10-01"
            services.append(f"S{number},{BAN},{rate['element']},{cells}")
            owed = 2 * price * (MILES if rate["unit"] == "month_mile" else 1)
        expected[rate["element"], rate["unit"]] = round(Decimal(owed), 2)
    for _ in range(2):
        carrier.load(services="\n".join(services), charges="\n".join(charges))

    billed = defaultdict(Decimal)
    for line in carrier.company.bill().rows:
        billed[line.element, line.unit] += line.amount
        assert line.page_id
    assert (billed, carrier.company.problems()) == (expected, [])
    assert len(expected) == len(priced_items(template))


def test_a_pass_through_needs_a_description_and_a_tariff_price_cannot_be_overridden(story):
    nj = story("mosaic-nj")
    entry = {"ban": BAN, "day": "2026-10-01", "quantity": 3}
    with pytest.raises(Refusal, match="Describe the pass-through cost"):
        nj.send(nj.clerk, "charges/", element="pass_through", price="1", **entry)
    with pytest.raises(Refusal, match="The tariff sets the price"):
        nj.send(nj.clerk, "charges/", element="bna_manual", price="1", **entry)
    with pytest.raises(Refusal, match=r"case by case\. Enter its price"):
        nj.send(nj.clerk, "charges/", element="bill_detail", **entry)
    pass_through = {
        "element": "pass_through",
        "price": "0.125",
        "description": "Tandem owner's queries",
    }
    nj.send(nj.clerk, "charges/", reference="T1", **pass_through, **entry)
    with pytest.raises(Refusal, match="T1 was entered differently"):
        nj.send(nj.clerk, "charges/", reference="T1", **pass_through, **entry | {"quantity": 4})
    nj.send(nj.clerk, "charges/", element="bna_manual", **entry | {"day": "2026-10-02"})
    assert [(line.description, str(line.amount)) for line in nj.company.bill().rows] == [
        ("Tandem owner's queries (T1)", "0.38")
    ]


def test_tables_are_read_as_spreadsheets_save_them(story):
    ne = story("mobius-ne")
    report = ne.load(
        services="Service ID;BAN;Element;PIU;Monthly price;Start date;Billed through\n"
        f"s1;{BAN};entrance_facility_ds1;;1.404,20 $;25/01/2026;Aug-26\n"
        f's2;{BAN};entrance_facility_ds1;10%;"$1,250.00";03/02/2026;2026-08-01 00:00:00\n',
        outages="service_id,started_at,ended_at\ns1,9/20/2026 8:00 AM,2026-09-21T13:00:00Z\n",
    )
    names = ("service_id", "piu", "monthly_price", "start_date", "billed_through")
    assert [[service[name] for name in names] for service in ne.listed("services/")] == [
        ["S1", 0, "1404.2", "2026-01-25", "2026-08-31"],
        ["S2", 10, "1250", "2026-02-03", "2026-08-31"],
    ]
    assert "a blank piu, as on line 2, is 0" in report["warnings"][0]
    assert ne.listed("outages/")[0]["credit"]["amount"] == "46.81"
    with pytest.raises(Refusal, match="line 2: start_date: “soon” is not a date"):
        ne.load(services="service_id,start_date\ns1,soon\n")
