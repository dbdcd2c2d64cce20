"""No share of a one-time charge is dropped. One that has no rate is listed until it gets one."""

import pytest

from tests.support.company import BAN, figures
from tests.support.drafting import Draft
from tests.support.stories.base import Refusal

SETUP = {"ban": BAN, "element": "bna_setup", "quantity": 1, "day": "2026-08-20"}


@pytest.fixture
def nj(story):
    """Return a carrier that has entered a setup charge of $1,595.55, at a PIU of 40%."""
    carrier = story("mosaic-nj")
    carrier.company.factor("piu", 40)
    carrier.send(carrier.clerk, "charges/", reference="B1", **SETUP)
    return carrier


def unrated_charge(carrier):
    (charge,) = (each for each in carrier.listed("charges/") if each["status"] == "unrated")
    return charge


def amounts(run):
    return figures(run.by_ban[BAN].rows, "jurisdiction", "amount")


def test_the_share_is_listed_on_every_run_until_staff_price_it(nj):
    first = nj.company.run("2026-08")
    assert amounts(first) == [("intrastate", "957.33")]
    assert [entry["jurisdiction"] for entry in first.unrated] == ["interstate"]
    assert len(nj.company.run("2026-09").unrated) == 1

    charge = nj.staff(unrated_charge(nj), "price", price="1000")
    assert (charge["status"], charge["amount"]) == ("waiting", "400.00")
    with pytest.raises(Refusal, match="not waiting for a price"):
        nj.staff(charge, "price", price="2000")
    third = nj.company.run("2026-10")
    assert (amounts(third), third.unrated) == ([("interstate", "400.00")], [])
    assert nj.company.problems() == []


def test_a_federal_rate_that_covers_the_day_prices_the_share(nj):
    draft = Draft(nj.company, "2026-08-01", state="")
    draft.add_rate(draft.new_page("20"), "500", name="Setup", element="bna_setup", unit="each")
    draft.file()

    run = nj.company.run("2026-08")
    assert (amounts(run), run.unrated) == ([("interstate", "200.00"), ("intrastate", "957.33")], [])
    assert all(line.page_id for line in run.by_ban[BAN].rows)


def test_a_withdrawn_share_is_no_longer_listed(nj):
    nj.staff(unrated_charge(nj), "withdraw", reason="We do not charge it interstate.")
    run = nj.company.run("2026-08")
    assert (amounts(run), run.unrated) == ([("intrastate", "957.33")], [])


def test_entering_the_same_reference_again_adds_no_share(nj):
    nj.send(nj.clerk, "charges/", reference="B1", **SETUP)
    assert [charge["status"] for charge in nj.listed("charges/")] == ["waiting", "unrated"]


def test_a_corrected_piu_splits_a_billed_charge_again_and_keeps_an_entered_price(nj):
    nj.staff(unrated_charge(nj), "price", price="1000")
    nj.company.run("2026-08")
    nj.company.factor("piu", 10, "2026-08")

    assert amounts(nj.company.run("2026-09")) == [
        ("interstate", "-400.00"),
        ("interstate", "100.00"),
        ("intrastate", "-957.33"),
        ("intrastate", "1436.00"),
    ]
    nj.send(nj.clerk, "charges/", reference="B1", **SETUP)
    assert [row.kind for row in nj.company.bill("2026-10").rows if row.kind != "late_fee"] == []
    assert nj.company.problems() == []


def test_a_piu_for_a_later_month_leaves_the_charge_alone(nj):
    nj.company.factor("piu", 10, "2026-09")
    assert amounts(nj.company.run("2026-08")) == [("intrastate", "957.33")]


def test_a_mistyped_price_is_withdrawn_and_entered_again(nj):
    wrong = nj.staff(unrated_charge(nj), "price", price="10000")
    page = nj.company.browser("clerk").get(nj.company.url(f"charges/{wrong['id']}/withdraw/"))
    assert "The other $957.33 stands" in page.text
    nj.staff(wrong, "withdraw", reason="A typing error")
    nj.staff(wrong, "price", price="1000")

    assert nj.charges() == [("bna_setup", "957.33"), ("bna_setup", "400.00")]
    with pytest.raises(Refusal, match="not waiting for a price"):
        nj.staff(wrong, "price", price="1000")


def test_withdrawing_the_priced_share_withdraws_the_unrated_one(nj):
    nj.staff(nj.listed("charges/")[0], "withdraw", reason="The wrong account")
    assert nj.charges() == []


def test_mosaic_2_10_3_h_gives_notice_of_a_charge_for_an_earlier_month(nj):
    nj.company.run("2026-09")
    assert "August 2026: $957.33" in nj.last_notice()["text"]
