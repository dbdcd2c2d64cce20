"""Tests of the revenue assurance, access stimulation and what-if reports.

In Nebraska an intrastate minute costs $0.036. A direct interstate minute costs $0.0031 if it is
originating, and nothing if it is terminating.
"""

import pytest

from tests.analysis.test_reports import column_values, get_report
from tests.support.company import BAN, CALIFORNIA, OFFICE
from tests.support.drafting import Draft


@pytest.fixture
def ne(story):
    return story("mobius-ne").on("2026-10-02", scheduler=False)


def make_calls(carrier, count, minutes, month="2026-09", **cells):
    at = f"{month}-15 12:00:00"
    return [carrier.company.call(minutes * 60, at, **cells) for _ in range(count)]


def findings_of(carrier, topic, *keys, **filters):
    """Return these keys of each finding on the topic. The default keys are minutes and amount."""
    rows = get_report(carrier, "assurance", **filters)["results"]
    keys = keys or ("minutes", "amount")
    return [tuple(row[key] for key in keys) for row in rows if row["topic"] == topic]


def test_a_quiet_month_has_no_finding(ne):
    ne.company.imports(*make_calls(ne, 1, 1000, routing="tandem"))
    assert get_report(ne, "assurance")["results"] == []
    assert "no calls" in get_report(ne, "assurance", period="2026-08")["notes"][1]


def test_unrated_and_suspended_minutes_are_priced_at_the_average(ne):
    ne.company.imports(
        *make_calls(ne, 1, 1000),
        *make_calls(ne, 1, 200, direction="terminating", call_type="local"),
        *make_calls(ne, 1, 500, end_office="EXMPZZ99DS0"),
    )
    assert findings_of(ne, "unrated", "ban", "minutes", "amount") == [(BAN, "200", "7.20")]
    assert findings_of(ne, "suspended") == [("500", "18.00")]


def test_minutes_near_the_limit_are_named_with_their_last_day_until_billed(ne):
    ne.company.imports(
        *make_calls(ne, 1, 1000),
        *make_calls(ne, 1, 100, "2024-12"),
        *make_calls(ne, 1, 7, "2025-06"),
    )
    ne.company.imports(*make_calls(ne, 1, 50, "2024-11", end_office="EXMPZZ99DS0"))
    ne.company.imports(*make_calls(ne, 1, 9, "2024-01", end_office="EXMPZZ99DS0"))
    near = findings_of(ne, "back_billing_limit", "period", "amount", "text")
    assert [finding[:2] for finding in near] == [("2024-12", "3.60"), ("2024-11", "1.80")]
    assert "last day to bill them is December 1, 2026" in near[0][2]
    assert findings_of(ne, "suspended") == [("9", None)]

    ne.bill("2026-10-02")
    assert findings_of(ne, "back_billing_limit", "period") == [("2024-11",)]


def test_a_piu_far_from_the_measured_piu_is_a_finding(ne):
    ne.company.imports(
        *make_calls(ne, 80, 1),
        *make_calls(ne, 20, 1, far=CALIFORNIA),
        *make_calls(ne, 1, 1000, far=""),
    )
    factor = ne.company.factor("piu", 90)
    # At the measured PIU, 700 minutes move from the rate of 0.0031 to the rate of 0.036.
    assert findings_of(ne, "piu_gap", "text", "amount") == [
        ("Originating PIU is 90% as reported, but the calls measure 20%.", "23.03")
    ]
    ne.company.change(factor, percent=29)
    assert findings_of(ne, "piu_gap") == []


@pytest.mark.parametrize(
    ("before", "now", "expected_text"),
    [(20, 20, "20% of"), (1, 8, "up from 1%"), (4, 8, None)],
)
def test_a_high_or_rising_share_of_calls_without_a_number_is_a_finding(
    ne, before, now, expected_text
):
    ne.company.factor("piu", 100)
    for month, unnumbered in (("2026-08", before), ("2026-09", now)):
        numbered = make_calls(ne, 100 - unnumbered, 10, month, direction="terminating")
        ne.company.imports(
            *numbered, *make_calls(ne, unnumbered, 10, month, direction="terminating", far="")
        )
    findings = findings_of(ne, "no_calling_number", "text", "minutes", "amount")

    # The account's other calls are all intrastate, so the finding is worth what a PIU of 0 adds.
    difference = get_report(ne, "what-if", piu=0)["totals"]["difference"]

    if expected_text is None:
        assert findings == []
    else:
        ((text, minutes, amount),) = findings
        assert expected_text in text
        assert minutes == f"{now}0"
        assert amount == difference


def test_a_swing_in_daily_minutes_at_one_end_office_is_a_finding(ne):
    ne.company.add_office("EXMPXX02DS0")
    for month, days in (("2026-06", 30), ("2026-07", 31), ("2026-08", 31), ("2026-09", 30)):
        steady = make_calls(ne, days, 100, month, end_office="EXMPXX02DS0")
        ne.company.imports(*steady, *make_calls(ne, days, 40 if month == "2026-09" else 100, month))
    assert findings_of(ne, "swing", "text", "amount") == [
        (f"1,200 minutes at {OFFICE}, compared with a usual 3,000 (-60%).", "64.80")
    ]


def test_a_trunk_group_with_traffic_and_no_service_is_a_finding(ne):
    for name in ("TG1", "TG2"):
        ne.company.add_trunk(name, routing="direct")
        ne.company.imports(*make_calls(ne, 1, 100, trunk_group=name))
    service = ne.service("2026-09-01", trunk_group="tg1", piu=100)
    ne.bill("2026-10-02")
    monthly = ne.clerk.get(f"{service['url']}standing/").json()["monthly_charge"]
    assert findings_of(ne, "unbilled_trunk", "text", "amount") == [
        (f"Trunk group TG2 at {OFFICE} carried calls, and no service is in place for it.", monthly)
    ]


@pytest.mark.parametrize(("terminating", "tests_met"), [(299, 0), (300, 1), (599, 1), (600, 2)])
def test_the_stimulation_ratios_count_interstate_minutes_after_the_piu(ne, terminating, tests_met):
    ne.company.factor("piu", 50)
    inbound = {"direction": "terminating", "routing": "tandem"}
    ne.company.imports(
        *make_calls(ne, 1, 100, far=CALIFORNIA),
        *make_calls(ne, 1, 2 * terminating, far="", **inbound),
        *make_calls(ne, 1, 1000, **inbound),
    )
    ((minutes, met),) = column_values(get_report(ne, "stimulation"), "terminating", "met")
    assert (minutes, met.count(" to 1")) == (str(terminating), tests_met)
    assert len(findings_of(ne, "stimulation")) == (1 if tests_met else 0)


def test_stimulation_checks_yearly_growth_and_the_three_month_ratio(ne):
    inbound = {"direction": "terminating", "far": CALIFORNIA}
    ne.company.imports(*make_calls(ne, 249, 1000, "2025-09", **inbound))
    for month in ("2026-07", "2026-08", "2026-09"):
        ne.company.imports(*make_calls(ne, 500, 1000, month, **inbound))
    ((growth, met),) = column_values(get_report(ne, "stimulation"), "growth", "met")
    assert growth == "101"
    assert "growth in a year" in met
    assert "10 to 1" in met
    assert "10 to 1" not in get_report(ne, "stimulation", period="2026-08")["results"][0]["met"]


def test_what_if_applies_each_kind_of_change_and_saves_nothing(ne):
    ne.company.imports(*make_calls(ne, 1, 1000), *make_calls(ne, 1, 1000, far=""))
    ne.company.factor("piu", 100)
    ne.company.revise_rates("2027-01-01", only={"element": "blended_access"}, amount="0.02")
    draft = Draft(ne.company, "2027-07-01")
    page = draft.page("4")
    with ne.company.acting():
        page.rates.filter(element="blended_access").update(amount="0.01")
    audit_trail = ne.listed("audit-entries/")

    def proposed(**change):
        totals = get_report(ne, "what-if", **change)["totals"]
        assert totals["present"] == "39.10"
        return totals["proposed"]

    assert proposed() == proposed(step_down=50, direction="terminating") == "39.10"
    assert proposed(step_down=10) == proposed(step_down=10, direction="originating") == "35.19"
    assert proposed(step_down=100, tariff="interstate") == "36.00"
    assert proposed(rate="0.03", element="blended_access") == "33.10"
    assert proposed(rates_on="2027-01-01") == "23.10"
    assert proposed(filing=draft.filing.pk) == "13.10"
    assert proposed(piu=0) == "72.00"
    assert "element" in ne.clerk.get("/api/v1/analysis/what-if/?rate=1").json()["error"]["details"]
    assert ne.listed("audit-entries/") == audit_trail
