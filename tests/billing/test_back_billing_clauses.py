"""Mosaic back-bills two years to the day (2.10.3.I), and only after notice (2.10.3.H).

In New Jersey, 1,000 direct originating minutes cost $1.69 for the port and $2.41 for switching.
"""

from decimal import Decimal

import pytest

from tests.support.company import BAN, figures
from tests.support.outputs import rows_of
from tests.support.stories.base import Refusal


@pytest.fixture
def nj(story):
    carrier = story("mosaic-nj")
    carrier.company.waives_late_fees = True
    return carrier


def import_calls(carrier, *days, **cells):
    company = carrier.company
    company.imports(*(company.call(60_000, f"{day} 12:00:00", **cells) for day in days))


def switching(invoice):
    rows = [row for row in invoice.rows if row.element == "local_switching"]
    lines = figures(rows, "first_day", "jurisdiction", "quantity", "amount")
    return [(str(first_day), *rest) for first_day, *rest in lines]


def test_calls_within_two_years_are_billed_although_their_month_began_earlier(nj):
    import_calls(nj, "2024-09-09", "2024-09-10", "2024-09-30")
    run = nj.on("2026-09-10", scheduler=False).company.run("2026-08", on="2026-09-10")

    assert switching(run.by_ban[BAN]) == [("2024-09-10", "intrastate", "2000", "4.81")]
    assert [(entry["period"], entry["minutes"]) for entry in run.unrated] == [("2024-09", "1000")]
    (source,) = nj.clerk.get("/api/v1/reconciliation/?period=2024-09").json()["sources"]
    assert (source["billed"], source["not_yet_billed"]) == (2, 1)
    assert nj.company.problems() == []


def test_revenue_assurance_says_which_days_can_still_be_billed(nj):
    import_calls(nj, "2024-09-09", "2024-09-20")
    report = nj.on("2026-09-10", scheduler=False).clerk.get("/api/v1/analysis/assurance/").text
    assert "Only calls from September 10, 2024 on can still be billed today." in report


def test_only_the_open_days_of_a_billed_month_are_corrected(nj):
    import_calls(nj, "2024-09-05", "2024-09-20", far="")
    nj.company.factor("piu", 0)
    assert switching(nj.company.bill("2024-09")) == [("2024-09-01", "intrastate", "2000", "4.81")]

    nj.company.factor("piu", 50, "2024-09")
    correction = nj.on("2026-09-10", scheduler=False).company.bill("2026-08", on="2026-09-10")
    assert switching(correction) == [
        ("2024-09-10", "interstate", "500", "1.55"),
        # The 1,000 minutes of those days were billed at 2.41, and 500 are owed at 1.20.
        ("2024-09-10", "intrastate", "-500", "-1.21"),
    ]
    for line in correction.rows:
        rows = rows_of(nj.customer.get(f"/api/v1/invoice-lines/{line.pk}/calls/"))
        assert sum(Decimal(row["quantity"]) for row in rows) == line.quantity
    # A second invoice whose limit falls in the same month does not correct those days again.
    assert nj.on("2026-09-15", scheduler=False).company.bill("2026-09", on="2026-09-15").rows == []
    assert nj.company.problems() == []


def test_an_unchanged_month_gets_no_correction_when_the_limit_cuts_through_it(nj):
    import_calls(nj, "2024-09-05", "2024-09-20")
    nj.company.bill("2024-09")
    assert nj.on("2026-09-10", scheduler=False).company.bill("2026-08", on="2026-09-10").rows == []


def subjects(carrier):
    return [notice["subject"] for notice in carrier.listed("notices/")]


def test_notice_goes_out_when_a_back_bill_is_issued(nj):
    import_calls(nj, "2026-07-15")
    nj.company.bill("2026-07")
    assert subjects(nj) == []
    import_calls(nj, "2026-07-16")
    nj.company.bill("2026-08")

    assert subjects(nj) == ["Notice of back-billing"]
    # 2,000 minutes cost 3.38 + 4.81, and 1.69 + 2.41 were billed.
    assert "July 2026: $4.09" in nj.last_notice()["text"]


def test_notice_may_be_given_from_the_draft_and_is_then_not_repeated(nj):
    import_calls(nj, "2026-07-15")
    draft = nj.company.bill("2026-08", issue=False)
    issue_page = nj.company.browser("clerk").get(nj.company.url(f"bill-runs/{draft.run_id}/issue/"))
    assert "requires notice before back-billing" in issue_page.text

    (invoice,) = nj.listed("invoices/")
    nj.staff(invoice, "notify")
    with pytest.raises(Refusal, match="not a draft that still needs"):
        nj.staff(invoice, "notify")
    nj.company.bill("2026-08")
    assert subjects(nj) == ["Notice of back-billing"]


def test_a_credit_needs_no_notice(nj):
    nj.company.factor("piu", 0)
    import_calls(nj, "2026-07-15", far="")
    nj.company.bill("2026-07")
    nj.company.factor("piu", 100, "2026-07")
    assert nj.company.bill("2026-08").total < 0
    assert subjects(nj) == []


def test_a_notice_that_cannot_be_emailed_becomes_a_task(nj):
    nj.company.change(nj.company.account, email="")
    import_calls(nj, "2026-07-15")
    nj.company.bill("2026-08")
    (task,) = nj.listed("obligations/")
    assert (task["kind"], task["due_on"]) == ("back_billing_letter", "2026-09-01")
