"""Closing a month, and what is dated in one afterward."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError, connection

from analysis.forms import GROUPINGS
from billing.models import GLAccount, MonthClosing
from billing.receivables import closing, ledger
from common.tenancy import tenant_transaction
from tests.analysis.test_reports import column_values, get_report
from tests.billing.receivables.helpers import (
    MID_AUGUST,
    page_text,
    void_invoice,
)
from tests.billing.test_taxes import add_tax
from tests.support.company import CALIFORNIA, Company
from tests.support.installed import eventually
from tests.support.stories.base import Refusal

SEPTEMBER = {"first_month": "2026-09", "last_month": "2026-09"}
BOTH_MONTHS = {"first_month": "2026-09", "last_month": "2026-10"}


@pytest.fixture
def ne(story):
    """August's calls come to 36.00 and 3.60 of tax, and are billed on September 1."""
    ne = story("mobius-ne")
    ne.owner = ne.company.api("owner")
    add_tax(ne)
    ne.company.imports(ne.company.call(60_000, MID_AUGUST))
    ne.first = ne.bill("2026-09-01")
    return ne


def close(carrier, period):
    return carrier.send(carrier.owner, "month-closings/", period=period)


def reopen(carrier, period, reason="The auditor asked"):
    return carrier.send(carrier.owner, "month-closings/reopen/", period=period, reason=reason)


def latest_entry_dates(carrier):
    """Return the posting date and the event date of the latest ledger entry."""
    entry = carrier.listed("ledger-entries/")[-1]
    return entry["posted_on"], entry["effective_on"]


def septembers_reports(carrier):
    return [
        *(get_report(carrier, name, as_of="2026-09-30") for name in ("trial-balance", "deposits")),
        *(get_report(carrier, name, **SEPTEMBER) for name in ("collected", "taxes")),
        *(
            get_report(carrier, "journal", detail=detail, **SEPTEMBER)
            for detail in ("entry", "month")
        ),
        *(get_report(carrier, "revenue", by=by, **SEPTEMBER) for by in GROUPINGS),
    ]


def post_cash(company, on, **options):
    amounts = {GLAccount.CASH: Decimal(1), GLAccount.UNAPPLIED: Decimal(-1)}
    with company.acting():
        return ledger.post(
            account=None, kind="payment", on=on, memo="Cash", amounts=amounts, **options
        )


def test_closing_includes_the_earlier_months_and_reopening_the_later_ones(ne):
    with ne.company.acting():
        assert closing.first_open_day() == date.min
    with pytest.raises(Refusal, match="September 2026 has not ended"):
        close(ne.on("2026-09-30", scheduler=False), "2026-09")
    assert close(ne.on("2026-10-01", scheduler=False), "2026-09")["first_open_day"] == "2026-10-01"
    with pytest.raises(Refusal, match="July 2026 is already closed"):
        close(ne, "2026-07")
    with pytest.raises(Refusal, match="October 2026 is not closed"):
        reopen(ne, "2026-10")
    with pytest.raises(Refusal, match="may not be blank"):
        reopen(ne, "2026-08", reason="")
    with tenant_transaction(ne.company.member("customer").scope()):
        assert closing.first_open_day() == date(2026, 10, 1)

    assert reopen(ne, "2026-08")["first_open_day"] == "2026-08-01"
    ne.pay("1.00", "2026-09-15")
    assert latest_entry_dates(ne) == ("2026-09-15", "2026-09-15")
    ne.pay("2.00", "2026-07-15")
    assert latest_entry_dates(ne) == ("2026-08-01", "2026-07-15")
    assert "Jul 15, 2026" in page_text(ne, "auditor", "ledger/")
    history = [(row["action"], row["period"]) for row in ne.listed("month-closings/")]
    assert history == [("closed", "2026-09"), ("reopened", "2026-08")]
    months_page = page_text(ne, "auditor", "ledger/months/")
    assert "closed through July 2026" in months_page
    assert "The auditor asked" in months_page
    assert "Close a month" not in months_page
    with pytest.raises(DatabaseError, match="Cannot update or delete"), ne.company.acting():
        MonthClosing.objects.all().delete()


def test_not_before_moves_the_posting_day_and_keeps_the_events_date(mobius):
    day = date(2026, 9, 5)
    moved = post_cash(mobius, day, not_before=date(2026, 9, 9))
    assert (moved.posted_on, moved.dated_on, moved.effective_on) == (date(2026, 9, 9), day, day)
    kept = post_cash(mobius, day, not_before=date(2026, 9, 1))
    assert (kept.posted_on, kept.dated_on, kept.effective_on) == (day, None, day)


def test_nothing_dated_in_a_closed_month_changes_its_reports(ne):
    paid = ne.pay("10.00", "2026-09-10", ne.first)
    close(ne.on("2026-10-05", scheduler=False), "2026-09")
    before = septembers_reports(ne)

    ne.pay("5.00", "2026-09-20")
    assert latest_entry_dates(ne) == ("2026-10-01", "2026-09-20")
    ne.staff(paid, "return", returned_on="2026-09-25", no_fee=True)
    assert latest_entry_dates(ne) == ("2026-10-01", "2026-09-25")
    void_invoice(ne, ne.first)
    assert latest_entry_dates(ne) == ("2026-10-05", "2026-10-05")
    assert septembers_reports(ne) == before
    revenue = get_report(ne, "revenue", by="month", **BOTH_MONTHS)
    assert column_values(revenue, "minutes", "revenue") == [("1000", "36.00"), ("-1000", "-36.00")]
    assert column_values(get_report(ne, "taxes", **BOTH_MONTHS), "base", "amount") == [
        ("36.00", "3.60"),
        ("-36.00", "-3.60"),
    ]

    ne.company.imports(ne.company.call(30_000, "2026-08-16 12:00:00"))
    ne.company.bill("2026-08", on="2026-09-02")
    assert latest_entry_dates(ne) == ("2026-10-01", "2026-09-02")
    assert septembers_reports(ne) == before
    revenue = get_report(ne, "revenue", by="month", **BOTH_MONTHS)
    assert column_values(revenue, "minutes", "revenue") == [("1000", "36.00"), ("500", "18.00")]
    assert column_values(get_report(ne, "taxes", **BOTH_MONTHS), "amount") == [("3.60",), ("1.80",)]
    collected = get_report(ne, "collected", **BOTH_MONTHS)
    assert column_values(collected, "billed", "other") == [("39.60", "0.00"), ("19.80", "0.00")]


def test_a_correction_that_changes_the_elements_leaves_a_closed_months_minutes(story):
    ne = story("mobius-ne")
    ne.owner = ne.company.api("owner")
    ne.company.imports(ne.company.call(60_000, MID_AUGUST, far=CALIFORNIA))
    (line,) = ne.bill("2026-09-01").rows
    close(ne.on("2026-10-01", scheduler=False), "2026-09")
    before = septembers_reports(ne)

    ne.company.revise_rates("2026-08-01", state="", only={"element": line.element}, element="other")
    assert {row.element for row in ne.bill("2026-10-01").rows} >= {line.element, "other"}
    assert septembers_reports(ne) == before
    assert column_values(get_report(ne, "revenue", by="month", **BOTH_MONTHS), "minutes") == [
        ("1000",),
        ("0",),
    ]


def run_and_disconnect(function):
    try:
        return function()
    finally:
        connection.close()


def someone_waits_for_the_lock():
    with connection.cursor() as cursor:
        cursor.execute("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted")
        return cursor.fetchone()[0]


def test_posting_and_closing_wait_for_each_other(transactional_db):
    company = Company("mobius-ne")

    def close_month(month):
        with company.acting():
            closing.close_month(period=date(2026, month, 1), today=date(2026, 12, 1))

    with ThreadPoolExecutor(1) as pool:
        with company.acting():
            assert post_cash(company, date(2026, 8, 5)).dated_on is None
            closed = pool.submit(run_and_disconnect, lambda: close_month(8))
            eventually(someone_waits_for_the_lock, "the closing waits")
        closed.result()
        with company.acting():
            close_month(9)
            posted = pool.submit(run_and_disconnect, lambda: post_cash(company, date(2026, 9, 5)))
            eventually(someone_waits_for_the_lock, "the posting waits")
        assert posted.result().posted_on == date(2026, 10, 1)
