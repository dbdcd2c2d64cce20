"""Received = billed + not yet billed + duplicate + suspended + discarded."""

from datetime import date

from billing.invoicing import runs
from tests.support.company import CALIFORNIA
from usage.services import coverage, suspense

COLUMNS = ("received", "billed", "not_yet_billed", "duplicate", "suspended", "discarded")


def counts_by_source(company, period="2026-09"):
    report = company.api("auditor").get(f"/api/v1/reconciliation/?period={period}").json()
    return {row["name"]: tuple(row[name] for name in COLUMNS) for row in report["sources"]}


def test_each_record_is_in_exactly_one_column_through_the_month(mobius):
    switch = mobius.add_source("Switch")
    mobius.add_rule("direction", "test", source=switch)
    call = mobius.call()
    mobius.imports(
        call,
        call,
        mobius.call(0, routing="tandem"),
        mobius.call(cic="0999"),
        mobius.call(-1),
        mobius.call(at="never"),
        mobius.call(direction="test"),
        mobius.call(-1, at="2026-08-31 12:00:00"),
        source=switch,
    )
    assert counts_by_source(mobius) == {"Switch": (7, 0, 3, 1, 2, 1)}
    assert counts_by_source(mobius, "2026-08") == {"Switch": (1, 0, 0, 0, 1, 0)}

    mobius.run("2026-09", issue=False)
    assert counts_by_source(mobius)["Switch"] == (7, 0, 3, 1, 2, 1)
    mobius.run("2026-09")
    late = mobius.imports(mobius.call(), call)
    assert counts_by_source(mobius) == {"Switch": (7, 2, 1, 1, 2, 1), "Uploads": (2, 0, 1, 1, 0, 0)}

    mobius.add_account("BAN2", cics=["0999"])
    mobius.bill("2026-10")
    assert counts_by_source(mobius) == {"Switch": (7, 3, 0, 1, 2, 1), "Uploads": (2, 1, 0, 1, 0, 0)}
    with mobius.acting():
        suspense.request_withdrawal(file=late, note="Wrong")
    mobius.work("withdraw")
    assert counts_by_source(mobius)["Uploads"] == (2, 0, 0, 0, 0, 2)


def test_a_file_between_two_accounts_invoices_is_billed_for_the_later_alone(mobius):
    waiting = mobius.add_account("BAN2", cics=["0702"], awaits_address=True)

    def import_a_call_for_each_account():
        mobius.imports(mobius.call(), mobius.call(cic="0702"))

    import_a_call_for_each_account()
    mobius.run("2026-09")
    import_a_call_for_each_account()
    mobius.change(waiting, awaits_address=False)
    mobius.run("2026-09")
    import_a_call_for_each_account()
    assert counts_by_source(mobius)["Uploads"][:3] == (6, 3, 3)


def test_unrated_calls_and_those_past_the_limit_are_not_billed(company):
    mobius = company("mobius-ne", federal=False)
    mobius.imports(
        mobius.call(), mobius.call(far=CALIFORNIA), mobius.call(at="2023-01-15 12:00:00")
    )
    mobius.bill("2026-09")
    assert counts_by_source(mobius)["Uploads"][:3] == (2, 1, 1)
    assert counts_by_source(mobius, "2023-01")["Uploads"][:3] == (1, 0, 1)


def month_of_calls(company, exceptions):
    """Yield 90 calls each weekday and 30 on weekends and Labor Day, except as given by day."""
    for day in range(1, 31):
        usual = 30 if date(2026, 9, day).weekday() > 4 or day == 7 else 90
        for _ in range(exceptions.get(day, usual)):
            yield company.call(at=f"2026-09-{day:02} 12:00:00")


def test_the_run_warns_of_missing_and_low_volume_days_before_issue(mobius, time_machine):
    time_machine.move_to("2026-10-05")
    calls = list(month_of_calls(mobius, {3: 0, 15: 44, 16: 45, 21: 0, 22: 0, 23: 0}))
    mobius.imports(*calls)
    mobius.imports(*calls[:500])
    run = mobius.run("2026-09", issue=False)

    warnings = [
        "Uploads has no calls for September 3, 21 to 23.",
        "Uploads has under half its usual calls for September 15.",
    ]
    with mobius.acting():
        assert runs.warnings(run) == warnings
    clerk = mobius.browser("clerk")
    assert warnings[0] in clerk.get(mobius.url(f"bill-runs/{run.pk}/issue/")).text
    chart = clerk.get(mobius.url("reconciliation/?period=2026-09")).text
    assert (chart.count('<g class="missing">'), chart.count('<g class="thin">')) == (4, 1)


def test_a_source_that_stops_is_missed_unless_it_is_occasional_or_the_day_has_not_ended(mobius):
    for name, daily in (("Switch", True), ("Corrections", False)):
        source = mobius.add_source(name, expects_every_day=daily)
        mobius.imports(mobius.call(at="2026-09-01 12:00:00"), source=source)
    with mobius.acting():
        calendar = coverage.CoverageCalendar([date(2026, 9, 1), date(2026, 11, 1)])
        assert calendar.warnings(date(2026, 9, 1), until=date(2026, 9, 2)) == []
        assert calendar.warnings(date(2026, 10, 1), until=date(2026, 11, 1)) == [
            "Switch sent calls for the month before, but none for October 2026."
        ]
        assert calendar.warnings(date(2026, 11, 1), until=date(2026, 12, 1)) == []
