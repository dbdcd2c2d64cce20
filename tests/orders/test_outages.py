import pytest

from tests.support.stories.base import Refusal


@pytest.fixture
def mo(story):
    mo = story("twtelecom-mo")
    mo.service("2025-01-01", monthly_price="720", billed_through="2026-12-31")
    return mo.on("2026-12-20", scheduler=False)


def bill_credits(carrier, period):
    return [str(line.amount) for line in carrier.company.bill(period).rows if line.kind == "credit"]


def test_each_outage_is_its_own_line_for_the_month_in_which_it_ended(mo):
    for day, end in enumerate(("09:59", "10:00", "10:30", "10:31"), 1):
        mo.outage(f"2026-09-0{day} 08:00", f"2026-09-0{day} {end}")
    mo.outage("2026-09-30 22:00", "2026-10-01 01:00")
    assert bill_credits(mo, "2026-09") == ["-2.00", "-2.00", "-3.00"]
    assert bill_credits(mo, "2026-10") == ["-3.00"]
    assert mo.company.problems() == []


def test_a_months_credits_stop_at_the_monthly_charge(mo):
    mo.outage("2026-08-20 00:00", "2026-09-10 00:00")
    capped = mo.outage("2026-09-11 00:00", "2026-09-25 00:00")
    mo.outage("2026-09-26 00:00", "2026-09-27 00:00")
    mo.outage("2026-09-30 00:00", "2026-10-02 00:00")
    assert bill_credits(mo, "2026-09") == ["-504.00", "-216.00"]
    assert "leaves $216.00" in capped["credit"]["workings"][-1]["text"]
    assert bill_credits(mo, "2026-10") == ["-48.00"]


def test_the_hour_that_the_clocks_repeat_counts(mo):
    assert mo.outage("2026-11-01 00:30", "2026-11-01 02:30")["credit"]["amount"] == "3.00"


def test_a_corrected_cause_takes_the_credit_back(mo):
    outage = mo.outage("2026-09-01 08:00", "2026-09-01 12:00")
    assert bill_credits(mo, "2026-09") == ["-4.00"]
    mo.staff(outage, "restore", ended_at="2026-09-01 12:00", cause="customer_fault")
    assert bill_credits(mo, "2026-10") == ["4.00"]


@pytest.mark.parametrize(
    ("tariff", "cause", "hours", "credit"),
    [
        ("twtelecom-mo", "carrier_tests", 48, "0.00"),
        ("twtelecom-mo", "outside", 48, "0.00"),
        ("mobius-ne", "carrier_fault", 24, "10.00"),
        ("mobius-ne", "carrier_fault", 71, "20.00"),
        # Section 2.13 gives no credit for the carrier's own tests.
        ("mobius-ne", "carrier_tests", 71, "0.00"),
        ("mosaic-nj", "carrier_fault", 48, "0.00"),
        ("mosaic-nj", "carrier_tests", 24, "0.00"),
        ("cavalier-nj", "carrier_tests", 25, "10.00"),
    ],
)
def test_each_tariff_credits_its_own_causes(story, tariff, cause, hours, credit):
    carrier = story(tariff)
    carrier.service("2026-01-01", monthly_price="300")
    end = f"2026-09-0{1 + hours // 24} {hours % 24:02}:00"
    assert carrier.outage("2026-09-01 00:00", end, cause)["credit"]["amount"] == credit


def test_a_credit_on_request_waits_for_the_request(story):
    nj = story("mosaic-nj")
    nj.service("2026-01-01", monthly_price="300")
    outage = nj.outage("2026-09-01 00:00", "2026-09-03 00:00", "carrier_tests", credit_asked=False)
    assert "only when the customer asks" in outage["credit"]["workings"][-1]["text"]
    assert nj.asks(outage, "ask-credit")["credit"]["amount"] == "20.00"


def test_a_customers_outage_runs_from_its_report(mo):
    report = {"service_id": "s1", "trouble": "No signal"}
    with pytest.raises(Refusal, match="at the moment that you report it"):
        mo.send(mo.customer, "outages/", **report, started_at="2026-12-01 00:00")
    assert mo.send(mo.customer, "outages/", **report)["started_at"] == "2026-12-20T18:00:00Z"
    with pytest.raises(Refusal, match="covers some of the same time"):
        mo.on("2026-12-21").send(mo.customer, "outages/", **report)
    with pytest.raises(Refusal, match="was not in service"):
        mo.outage("2024-12-01 00:00", "2024-12-02 00:00")


def test_a_circuit_earns_a_free_cancellation(mo):
    def free_cancellation(service):
        return mo.customer.get(f"{service['url']}standing/").json()["free_cancellation"]

    (first,) = mo.listed("services/")
    for day in ("2025-03-01", "2025-09-01", "2026-03-01"):
        mo.outage(f"{day} 08:00", f"{day} 15:00")
    assert free_cancellation(first) == ""
    mo.outage("2026-08-31 08:00", "2026-08-31 10:00")
    assert free_cancellation(first) == "16 hours of credits in the 12 months to August 31, 2026"

    second = mo.service("2026-12-10", "S2", monthly_price="720", term_months=36)
    mo.outage("2026-12-11 08:00", "2026-12-11 16:00", name="S2")
    assert free_cancellation(second) == "an outage of 8 h, which ended on December 11, 2026"
    # The disconnection needs no notice, and owes neither the remaining term nor the minimum month.
    mo.finish(mo.confirmed("disconnect", "2026-12-21", service_id="S2"))
    lines = [line for line in mo.company.bill("2026-12").rows if "S2" in line.description]
    assert [str(line.amount) for line in lines] == ["288.00", "-8.00"]
