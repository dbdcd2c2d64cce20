"""A draft filing's effect on revenue is estimated from the last three months' calls."""

from datetime import date
from decimal import Decimal

from tariffs.services import items
from tests.support.company import CALIFORNIA
from tests.support.drafting import Draft


def get_effect(draft, query=""):
    url = f"/api/v1/filings/{draft.filing.pk}/revenue-effect/{query}"
    return draft.company.api("auditor").get(url).json()


def by_element(estimate):
    return [
        (account["ban"], element["element"], element["present"], element["proposed"])
        for account in estimate["accounts"]
        for element in account["elements"]
    ]


def test_the_last_three_months_at_the_rates_with_and_without_the_draft(mobius):
    mobius.add_account("BAN2", cics=["0702"])
    months = [mobius.call(60_000, at=f"2026-0{month}-15 12:00:00") for month in (6, 7, 8, 9)]
    mobius.imports(*months, mobius.call(6000, cic="0702"), mobius.call(60_000, far=CALIFORNIA))
    # Both sides take the rate that the draft would replace, not the one that was billed.
    mobius.revise_rates("2026-08-01", only={"amount": Decimal("0.036")}, amount="0.03")
    draft = Draft(mobius, "2100-01-01")
    draft.page("4")
    rate = draft.save(draft.rate(amount="0.03"), amount="0.04")
    draft.do(
        items.schedule_rate_change, rate=rate, first_day=date(2100, 7, 1), amount=Decimal("0.01")
    )
    estimate = get_effect(draft)

    assert by_element(estimate) == [
        ("BAN1", "blended_access", "90.00", "120.00"),
        ("BAN1", "local_switching", "3.10", "3.10"),
        ("BAN2", "blended_access", "3.00", "4.00"),
    ]
    assert (estimate["difference"], estimate["yearly"]) == ("31.00", "124.00")
    assert estimate["months"] == ["2026-07", "2026-08", "2026-09"]
    assert estimate["steps"] == ["2100-01-01", "2100-07-01"]
    assert "July 2026 has under half the calls" in estimate["notes"][0]
    assert get_effect(draft, "?rates_on=2100-07-01")["difference"] == "-62.00"

    page = mobius.browser("clerk").get(mobius.url(f"filings/{draft.filing.pk}/revenue/")).text
    assert "+$31.00" in page
    assert "$124.00" in page


def test_a_federal_draft_reaches_the_minutes_that_a_state_mirrors(company):
    mosaic = company("mosaic-nj")
    mosaic.imports(mosaic.call(60_000, direction="terminating"))
    draft = Draft(mosaic, "2100-01-01", state="")
    draft.page("2")
    draft.save(draft.rate(element="local_switching", direction="terminating"), amount="0.002")
    assert by_element(get_effect(draft)) == [("BAN1", "local_switching", "0.00", "2.00")]


def test_minutes_that_lose_their_rate_and_accounts_that_cannot_be_rated_are_named(mobius):
    draft = Draft(mobius, "2100-01-01")
    draft.page("4")
    assert (get_effect(draft)["accounts"], get_effect(draft)["yearly"]) == ([], "0.00")

    mobius.imports(mobius.call(60_000))
    draft.remove(draft.rate(amount="0.036"))
    assert get_effect(draft)["notes"] == [
        "BAN1 Customer BAN1 would have 1,000 more minutes with no rate."
    ]
    draft.page("1", "cancelled")
    assert "is left out. Nebraska Access Tariff has no term" in get_effect(draft)["notes"][0]
