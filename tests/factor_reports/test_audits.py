import re
from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError

from billing.invoicing import documents
from billing.models import Posting
from billing.rating.late_fees import late_months
from factor_reports.models import AuditResult
from factor_reports.services.outcome import Month, Outcome
from tests.support.company import figures
from tests.support.installed import free_port
from tests.support.pdfs import pages_of
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import study


def billed_at(story, percent, tariff="mosaic-ny", months=("2026-07", "2026-08")):
    """10,000 minutes a month. In New York they pay 0.02085, or 0.0031 if interstate."""
    told = story(tariff)
    if tariff == "mosaic-ny":
        told.company.voip_share(0, "2000-01")
    told.company.factor("piu", percent)
    for month in months:
        told.undetermined(month, 10_000)
        told.company.bill(month)
    return told


def rows(outcome, *names):
    return [tuple(month[name] for name in names) for month in outcome["months"]]


def others(invoice):
    return figures([row for row in invoice.rows if not row.is_of_calls], "kind", "amount")


@pytest.mark.parametrize(
    ("by", "months"), [("2026-01-31", 0), ("2026-02-01", 1), ("2026-02-28", 1), ("2026-03-01", 2)]
)
def test_late_months_start_the_day_after_the_due_date(by, months):
    assert late_months(date(2026, 1, 31), date.fromisoformat(by)) == months


def test_an_underpayment_is_back_billed_once_with_late_fees_and_the_audits_cost(story, mailoutbox):
    told = billed_at(story, 80)
    audit = told.audit()
    outcome = told.found(audit, "2026-07", "2026-08", cost="900", piu_originating=40)

    # 8,000 x 0.0031 + 2,000 x 0.02085 = 66.50, and 4,000 x 0.0031 + 6,000 x 0.02085 = 137.50.
    # 1.5% of 71.00 is 1.07 a month, from August 31 and from October 1.
    assert rows(outcome, "period", "before", "after", "late_months", "late_fee") == [
        ("2026-07", "66.50", "137.50", 2, "2.14"),
        ("2026-08", "66.50", "137.50", 1, "1.07"),
    ]
    assert (audit["records_due_on"], outcome["cost_passed_on"]) == ("2026-11-04", "900.00")
    assert told.percents()["piu_originating"] == 80
    told.staff(audit, "post", reviewed=outcome["review_mark"])
    assert "notice that your next invoice corrects" in mailoutbox[0].body

    invoice = told.company.bill("2026-09", on="2026-11-02")
    # By then July has had three late months, and August two.
    assert others(invoice) == [("late_fee", "2.14"), ("late_fee", "3.21"), ("one_time", "900.00")]
    assert invoice.total == Decimal("142.00") + Decimal("905.35")
    assert told.company.bill("2026-10", on="2026-12-01").rows == []
    assert told.company.problems() == []
    with told.company.acting():
        fees = Posting.objects.filter(book__endswith="fees").values_list("book", "amount")
        assert dict(fees) == {"revenue_fees": -900, "revenue_late_fees": Decimal("-5.35")}
        face, summary, *_ = pages_of(documents.as_pdf(invoice))
    assert "One-time charges $900.00 Late fees $5.35" in face
    assert re.search(
        r"Late fee on \$71.00 underpaid for July 2026 [\w ]+, 2026 3 1.07 3.21", summary
    )

    browser = told.company.browser("customer")
    fee = told.company.url(f"invoice-lines/{invoice.rows[-2].pk}/")
    assert "2 late months by November 2, 2026 × $1.07 = $2.14" in browser.get(fee).text
    assert "not a charge for calls" in browser.get(f"{fee}calls/").text
    with pytest.raises(Refusal, match="it was posted"):
        told.staff(audit, "post")
    with pytest.raises(DatabaseError, match="cannot change"), told.company.acting():
        AuditResult.objects.update(cost=0)


def test_the_fee_is_counted_only_to_the_invoice_that_back_bills(story):
    told = billed_at(story, 80, months=["2026-08"])
    audit = told.audit()
    told.found(audit, "2026-08", "2026-08", cost="900", piu_originating=40)
    told.staff(audit, "post")

    # Dated on August's due date, and before the posting.
    assert others(told.company.bill("2026-09", on="2026-10-01")) == [("late_fee", "0.00")]
    assert others(told.company.bill("2026-10")) == [("one_time", "900.00")]


@pytest.mark.parametrize(("found", "passed_on"), [(37, "0.00"), (36, "900.00"), (60, "0.00")])
def test_the_cost_is_passed_on_from_5_percent_underpaid(story, found, passed_on):
    # Each point is 1.775 on 137.50: three are 3.9%, and four are 5.2%.
    told = billed_at(story, 40, months=["2026-08"])
    outcome = told.found(told.audit(), "2026-08", "2026-08", cost="900", piu_originating=found)
    assert outcome["cost_passed_on"] == passed_on


def test_exactly_5_percent_counts():
    month = Month(period=date(2026, 8, 1), before=200, after=210, due_date=date(2026, 10, 1))
    terms = {"first_period": month.period, "is_limited": False, "cost": 9, "cost_from_percent": 5}
    assert Outcome(months=[month], **terms).cost_passed_on == 9
    month.after = Decimal("209.99")
    just_under = Outcome(months=[month], **terms)
    assert (just_under.cost_passed_on, str(just_under.underpaid_percent)) == (0, "4.99")


def test_an_overpayment_is_credited_and_other_tariffs_add_no_fee_or_cost(story):
    told = billed_at(story, 40, "mobius-ne", ["2026-08"])
    for found, period, total in ((60, "2026-09", "-65.80"), (10, "2026-10", "164.50")):
        audit = told.audit()
        told.found(audit, "2026-08", "2026-08", cost="900", piu_originating=found)
        told.staff(audit, "post")
        invoice = told.company.bill(period, on="2026-11-01")
        assert (str(invoice.total), others(invoice)) == (total, [])


def test_it_overrides_reports_within_its_months_and_leaves_later_ones(story):
    told = story("mobius-ne")
    for month, percent in (("2026-06", 80), ("2026-07", 90), ("2026-08", 70)):
        told.company.factor("piu", percent, month)
        told.undetermined(month)
    told.company.bill("2026-08")
    audit = told.audit()
    outcome = told.found(audit, "2026-06", "2026-07", piu_originating=50)
    told.staff(audit, "post")

    assert rows(outcome, "period", "after") == [("2026-06", "19.55"), ("2026-07", "19.55")]
    assert str(told.company.bill("2026-09").total) == outcome["difference"] == "23.03"
    assert told.percents() == {"piu_originating": 70, "piu_terminating": 70}


def test_it_reaches_back_only_to_the_limit_and_so_do_its_fees(story):
    told = billed_at(story, 80, months=("2024-10", "2024-11", "2024-12"))
    audit = told.audit()
    outcome = told.found(audit, "2024-01", "2024-12", piu_originating=40)
    assert (outcome["first_period"], len(outcome["months"])) == ("2024-11", 2)

    told.staff(audit, "post")
    invoice = told.company.bill("2026-10", on="2026-11-02")
    assert {(row.kind, str(row.period)) for row in invoice.rows} == {
        ("backbill", "2024-12-01"),
        ("late_fee", "2024-12-01"),
    }


def test_one_a_year_unless_it_was_called_off(story):
    told = story("mosaic-nj")
    told.staff(told.audit(), "cancel")
    audit = told.audit()
    with pytest.raises(Refusal, match="is still open"):
        told.audit()
    with pytest.raises(Refusal, match="result first"):
        told.staff(audit, "post")
    told.found(audit, "2026-09", "2026-09", piu_originating=10)
    told.staff(audit, "post")

    with pytest.raises(Refusal, match="next can be opened on October 5, 2027"):
        told.on("2027-10-04").audit(after_deviation=True)
    assert told.on("2027-10-05").audit()["status"] == "open"


@pytest.mark.parametrize(("found", "may_repeat"), [(40, False), (10, True)])
def test_cavalier_allows_another_after_a_large_deviation(story, found, may_repeat):
    told = story("cavalier-nj")
    told.company.factor("piu", 40)
    audit = told.audit()
    told.found(audit, "2026-09", "2026-09", piu_originating=found)
    told.staff(audit, "post")

    with pytest.raises(Refusal, match="allows 1 audit a year"):
        told.audit(after_deviation=not may_repeat)
    if may_repeat:
        assert told.audit(after_deviation=True)["status"] == "open"


def test_records_are_due_in_30_days_and_the_result_is_unseen_until_it_is_posted(story):
    told = story("mosaic-nj")
    audit = told.audit()
    assert told.on("2026-10-30").news() == [f"The records for PIU audit {audit['id']} are due soon"]
    assert told.on("2026-11-05").news() == [f"The records for PIU audit {audit['id']} are overdue"]
    told.send(told.customer, f"{audit['url']}records/", documents=[study("calls.pdf")])
    result = {"auditor": "Example Auditors", "completed_on": "2026-11-05"}
    result |= {"first_period": "2026-09", "last_period": "2026-09"}
    recorded = told.staff(
        audit, "result", figures={"piu_originating": 7}, documents=[study("bill.pdf")], **result
    )
    assert recorded["result"]["results_due_on"] == "2026-11-20"

    def seen():
        page = told.company.browser("customer").get(
            told.company.url(f"factor-audits/{audit['id']}/")
        )
        names = [each["name"] for each in told.fresh(audit)["documents"]]
        status = told.customer.get(f"{audit['url']}outcome/").status_code
        return names, bool(told.fresh(audit)["result"]), "Example Auditors" in page.text, status

    assert seen() == (["calls.pdf"], False, False, 400)
    told.staff(audit, "post")
    assert seen() == (["calls.pdf", "bill.pdf"], True, True, 200)


def test_nothing_is_posted_unless_the_figures_were_seen_and_notice_was_given(story, settings):
    told = billed_at(story, 80, months=["2026-08"])
    audit = told.audit()
    seen = told.found(audit, "2026-08", "2026-08", piu_originating=40)["review_mark"]
    told.undetermined("2026-08")
    with pytest.raises(Refusal, match="changed since you looked"):
        told.staff(audit, "post", reviewed=seen)

    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    with pytest.raises(Refusal, match="could not be sent"):
        told.staff(audit, "post")
    told.company.change(told.company.account, email="")
    with pytest.raises(Refusal, match="requires notice before back-billing"):
        told.staff(audit, "post")
    assert told.percents()["piu_originating"] == 80
    assert told.staff(audit, "post", told_by_letter=True)["status"] == "posted"
