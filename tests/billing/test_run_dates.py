"""The browser refuses to issue on a mistaken date, while the command and the API warn."""

from argparse import Namespace
from datetime import UTC, date, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.invoicing import runs, schedule
from billing.models import BillRun, Invoice
from meetpoint.cli import books
from tests.support.company import BAN

RUNS = "/api/v1/bill-runs/"
NOT_BEGUN = "November 2026 has not begun."
TOO_FAR = "The bill date, November 6, 2026, is more than 31 days ahead."
BEFORE_LAST = (
    "The bill date, October 1, 2026, is before the last invoice of BAN1 (October 3, 2026)."
)
ISSUED_BEFORE_LAST = (
    "This run was issued with a bill date before the previous invoice of BAN1 (October 3, 2026)."
)
# Each has a period and a bill date, with the warning before and after issuing.
MISTAKES = {
    "not begun": ("2026-11", "2026-11-01", NOT_BEGUN, NOT_BEGUN),
    "too far ahead": ("2026-09", "2026-11-06", TOO_FAR, TOO_FAR),
    "before the last invoice": ("2026-09", "2026-10-01", BEFORE_LAST, ISSUED_BEFORE_LAST),
}
REMEDIES = {
    "not begun": "Run the bill for an earlier month, or wait until November 1, 2026.",
    "too far ahead": "Draft again with a bill date no later than November 5, 2026.",
    "before the last invoice": "Draft again with a bill date of October 3, 2026 or later.",
}


def noon(day):
    return datetime.fromisoformat(day).replace(hour=18, tzinfo=UTC)


@pytest.fixture
def october(mobius, time_machine):
    """It is October 5. August was billed on October 3, and September's calls are in."""
    time_machine.move_to(noon("2026-10-05"))
    mobius.imports(mobius.call(6000, "2026-08-15 12:00:00"), mobius.call(6000))
    mobius.bill("2026-08", on="2026-10-03")
    return mobius


def check_run(company, run):
    with company.acting():
        return runs.check_before_issuing(BillRun.objects.get(pk=run.pk))


def due_warnings(company, run):
    return [warning for warning in check_run(company, run).warnings if "due date" in warning]


def issue_in_browser(company, run):
    with company.acting():
        form = {"reviewed": runs.review_hash(run)}
    url = company.url(f"bill-runs/{run.pk}/issue/")
    page = company.browser("clerk").post(url, form, follow=True)
    return page, company.finished(run)


@pytest.mark.parametrize("name", MISTAKES)
def test_the_browser_explains_and_refuses(october, name):
    period, bill_date, warning, _ = MISTAKES[name]
    refusal = f"{warning} {REMEDIES[name]}"
    run = october.run(period, on=bill_date, issue=False)
    clerk = october.browser("clerk")

    run_page = clerk.get(october.url(f"bill-runs/{run.pk}/")).text
    assert refusal in run_page
    assert run_page.count(warning) == 1
    confirmation = clerk.get(october.url(f"bill-runs/{run.pk}/issue/")).text
    assert refusal in confirmation
    assert "Issue and send" not in confirmation

    page, run = issue_in_browser(october, run)
    assert f"Nothing was issued. {refusal}" in page.text
    assert not run.by_ban[BAN].is_issued


@pytest.mark.parametrize(
    ("period", "bill_date"),
    [("2026-09", "2026-10-03"), ("2026-09", "2026-11-05"), ("2026-10", "2026-10-05")],
)
def test_the_browser_issues_up_to_each_limit(october, period, bill_date):
    october.run(period, on="2026-12-01", issue=False)
    _, run = issue_in_browser(october, october.run(period, on=bill_date, issue=False))
    assert run.by_ban[BAN].is_issued


def test_a_period_begins_at_midnight_where_the_carrier_is(october, time_machine):
    run = october.run("2026-11", on="2026-11-01", issue=False)
    time_machine.move_to(datetime(2026, 11, 1, 2, tzinfo=UTC))
    assert check_run(october, run).refusals[0].startswith(NOT_BEGUN)
    time_machine.move_to(noon("2026-11-01"))
    assert check_run(october, run).refusals == []


@pytest.mark.parametrize("name", MISTAKES)
@pytest.mark.parametrize("was_drafted", [False, True])
def test_the_api_warns_at_every_step_and_issues(october, name, was_drafted):
    period, bill_date, warning, afterward = MISTAKES[name]
    if was_drafted:
        october.run(period, on="2026-11-02", issue=False)
    api = october.api("clerk")

    started = api.post(RUNS, {"period": period, "bill_date": bill_date}).json()
    assert warning in started["warnings"]
    october.work("bill_run")
    url = f"{RUNS}{started['id']}/"
    assert warning in api.get(url).json()["warnings"]
    assert warning in api.post(f"{url}issue/").json()["warnings"]
    october.work("bill_run")

    issued = api.get(url).json()
    assert issued["status"] == "issued"
    assert afterward in issued["warnings"]


def test_the_api_drops_its_warnings_as_soon_as_the_date_is_corrected(october):
    october.run(on="2026-09-01", issue=False)
    response = october.api("clerk").post(RUNS, {"period": "2026-09", "bill_date": "2026-10-05"})
    assert [warning for warning in response.json()["warnings"] if "date" in warning] == []


@pytest.mark.parametrize("name", MISTAKES)
def test_the_command_warns_on_standard_error_and_issues(october, name, capsys, monkeypatch):
    period, bill_date, _, warning = MISTAKES[name]
    # Printing the PDF is slow, and plays no part.
    monkeypatch.setattr(books, "_deliver", lambda carrier, run: None)
    arguments = Namespace(
        period=date.fromisoformat(f"{period}-01"),
        bill_date=date.fromisoformat(bill_date),
        issue=True,
        mailed_on=None,
        json=True,
    )

    assert books.bill(october.carrier, arguments) == 0
    printed = capsys.readouterr()
    assert warning in printed.err
    assert '"number": "9901-000002"' in printed.out


def test_only_the_accounts_with_a_later_dated_invoice_are_named(october):
    for number in (2, 3, 4):
        october.add_account(f"BAN{number}", cics=[f"070{number}"])
    october.imports(
        *(october.call(6000, "2026-08-15 12:00:00", cic=cic) for cic in ("0702", "0703"))
    )
    october.run("2026-08", on="2026-10-04")
    october.imports(october.call(6000, cic="0704"))

    assert check_run(october, october.run(on="2026-10-02", issue=False)).refusals == [
        "The bill date, October 2, 2026, is before the last invoice of BAN1 (October 3, 2026) and "
        "BAN2, BAN3 (October 4, 2026). Draft again with a bill date of October 4, 2026 or later."
    ]


def test_an_invoice_that_is_already_issued_does_not_stop_the_others(october):
    october.bill(on="2026-10-01")
    october.add_account("BAN2", cics=["0702"])
    october.imports(october.call(6000, cic="0702"))

    _, run = issue_in_browser(october, october.run(on="2026-10-01", issue=False))
    assert run.by_ban["BAN2"].is_issued


def test_a_last_invoice_dated_far_ahead_says_what_can_be_done(october):
    october.bill(on="2027-10-01")
    (refusal,) = check_run(october, october.run("2026-10", on="2026-10-05", issue=False)).refusals
    assert "cannot be issued here until August 31, 2027" in refusal


def test_a_draft_that_is_due_from_its_mailing_is_never_overdue(october, time_machine):
    run = october.run(on="2026-10-05", issue=False)
    time_machine.move_to(noon("2026-11-03"))
    assert due_warnings(october, run) == []

    _, run = issue_in_browser(october, run)
    assert (run.by_ban[BAN].due_date, due_warnings(october, run)) == (date(2026, 12, 1), [])


def test_a_draft_warns_once_its_due_date_has_passed_but_can_be_issued(company, time_machine):
    time_machine.move_to(noon("2026-10-03"))
    october = company("twtelecom-mo")
    october.imports(october.call(6000))
    # It is due 30 days later, on Monday, November 2.
    run = october.run(on="2026-10-03", issue=False)
    time_machine.move_to(noon("2026-11-02"))
    assert due_warnings(october, run) == []

    time_machine.move_to(noon("2026-11-03"))
    warning = "The due date has already passed on 1 draft (due as early as November 2, 2026)."
    clerk = october.browser("clerk")
    assert warning in clerk.get(october.url(f"bill-runs/{run.pk}/")).text
    assert warning in clerk.get(october.url(f"bill-runs/{run.pk}/issue/")).text

    _, run = issue_in_browser(october, run)
    (afterward,) = due_warnings(october, run)
    assert afterward.startswith("The due date had already passed when this run issued 1 invoice")


def test_a_run_that_was_issued_in_time_never_warns_of_its_due_date(october, time_machine):
    run = october.run(on="2026-10-05")
    time_machine.move_to(noon("2027-06-01"))
    assert due_warnings(october, run) == []


def test_the_scheduled_run_is_held_by_a_later_dated_invoice(mobius, time_machine):
    time_machine.move_to(noon("2026-10-03"))
    mobius.imports(mobius.call(6000, "2026-08-15 12:00:00"), mobius.call(6000))
    mobius.bill("2026-08", on="2026-10-20")
    with mobius.acting():
        schedule.set_schedule(today=date(2026, 10, 1), day=3, issues=True)
        schedule.start_if_due(date(2026, 10, 3))
    mobius.work("scheduled_run")

    with mobius.acting():
        assert not Invoice.objects.get(period=date(2026, 9, 1)).is_issued
    home = mobius.browser("clerk").get(mobius.url()).text
    assert "was held. The bill date, October 3, 2026, is before the last invoice of BAN1" in home


def test_listing_runs_with_warnings_takes_no_more_queries_for_more_of_them(october):
    api = october.api("clerk")

    def count_queries():
        with CaptureQueriesContext(connection) as captured:
            assert api.get(RUNS).status_code == 200
        return len(captured)

    october.run(on="2026-09-01", issue=False)
    count_queries()
    with_few_runs = count_queries()
    october.add_account("BAN2", cics=["0702"])
    october.imports(october.call(6000, "2026-08-15 12:00:00", cic="0702"))
    october.run("2026-08", on="2026-10-04")
    for period in ("2026-07", "2026-09", "2026-10", "2026-11"):
        october.run(period, on=f"{period}-01", issue=False)
    assert count_queries() == with_few_runs


@pytest.mark.parametrize("issue", [False, True])
def test_an_account_that_a_later_invoice_blocks_is_parked(october, issue):
    october.bill("2026-10", on="2026-10-05")
    october.add_account("BAN2", cics=["0702"])
    october.add_account("IDLE", cics=["0703"])
    october.imports(october.call(6000, cic="0702"))
    run = october.run(on="2026-10-05", issue=issue)

    assert list(run.by_ban) == ["BAN2"]
    reason = (
        "It cannot have an invoice for September 2026, because invoice 9901-000002 is already "
        "issued for a later month, October 2026. Anything still unbilled goes on its next invoice, "
        "within the tariff's back-billing limit."
    )
    assert run.parked == [{"ban": BAN, "name": "Customer BAN1", "reason": reason}]
    # Nobody can do anything about it, so it must not stay on the to-do list.
    assert "parked account" not in october.browser("clerk").get(october.url()).text


def test_an_account_that_has_this_periods_invoice_is_not_parked(october):
    october.bill(on="2026-10-05")
    run = october.run("2026-08", on="2026-10-05")
    assert run.parked == []
    assert run.by_ban[BAN].number == "9901-000001"
