import re
from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError

from billing.invoicing import documents
from billing.models import Posting
from billing.rating.late_fee_calculation import late_months
from factor_reports.models import AuditResult
from factor_reports.services.outcome import AuditedMonth, AuditOutcome
from tests.support.company import figures
from tests.support.installed import free_port
from tests.support.outputs import pages_of
from tests.support.stories.base import Refusal
from tests.support.stories.factor_reports import study


def bill_months_at_piu(story, percent, tariff="mosaic-ny", months=("2026-07", "2026-08")):
    """Bill 10,000 minutes a month at this PIU. New York charges 0.02085, or 0.0031 interstate."""
    carrier = story(tariff)
    if tariff == "mosaic-ny":
        carrier.company.voip_share(0, "2000-01")
    carrier.company.factor("piu", percent)
    for month in months:
        carrier.undetermined(month, 10_000)
        carrier.company.bill(month)
    return carrier


def month_values(outcome, *names):
    return [tuple(month[name] for name in names) for month in outcome["months"]]


def non_usage_lines(invoice):
    return figures([row for row in invoice.rows if not row.is_of_calls], "kind", "amount")


@pytest.mark.parametrize(
    ("as_of", "months"),
    [("2026-01-31", 0), ("2026-02-01", 1), ("2026-02-28", 1), ("2026-03-01", 2)],
)
def test_late_months_start_the_day_after_the_due_date(as_of, months):
    assert late_months(date(2026, 1, 31), date.fromisoformat(as_of)) == months


def test_an_underpayment_is_back_billed_once_with_late_fees_and_the_audits_cost(story, mailoutbox):
    carrier = bill_months_at_piu(story, 80)
    audit = carrier.audit()
    outcome = carrier.found(audit, "2026-07", "2026-08", cost="900", piu_originating=40)

    # 8,000 x 0.0031 + 2,000 x 0.02085 = 66.50, and 4,000 x 0.0031 + 6,000 x 0.02085 = 137.50.
    # 1.5% of 71.00 is 1.07 a month, from August 31 and from October 1.
    assert month_values(outcome, "period", "before", "after", "late_months", "late_fee") == [
        ("2026-07", "66.50", "137.50", 2, "2.14"),
        ("2026-08", "66.50", "137.50", 1, "1.07"),
    ]
    assert (audit["records_due_on"], outcome["cost_passed_on"]) == ("2026-11-04", "900.00")
    assert carrier.percents()["piu_originating"] == 80
    carrier.staff(audit, "post", reviewed=outcome["review_mark"])
    assert "notice that your next invoice corrects" in mailoutbox[0].body

    invoice = carrier.company.bill("2026-09", on="2026-11-02")
    # By then July has had three late months, and August two.
    assert non_usage_lines(invoice) == [
        ("late_fee", "2.14"),
        ("late_fee", "3.21"),
        ("one_time", "900.00"),
    ]
    assert invoice.total == Decimal("142.00") + Decimal("905.35")
    assert carrier.company.bill("2026-10", on="2026-12-01").rows == []
    assert carrier.company.problems() == []
    with carrier.company.acting():
        fees = Posting.objects.filter(book__endswith="fees").values_list("book", "amount")
        assert dict(fees) == {"revenue_fees": -900, "revenue_late_fees": Decimal("-5.35")}
        face, summary, *_ = pages_of(documents.as_pdf(invoice))
    assert "One-time charges $900.00 Late fees $5.35" in face
    assert re.search(
        r"Late fee on \$71.00 underpaid for July 2026 [\w ]+, 2026 3 1.07 3.21", summary
    )

    browser = carrier.company.browser("customer")
    fee = carrier.company.url(f"invoice-lines/{invoice.rows[-2].pk}/")
    assert "2 late months by November 2, 2026 × $1.07 = $2.14" in browser.get(fee).text
    assert "not a charge for calls" in browser.get(f"{fee}calls/").text
    with pytest.raises(Refusal, match="it was posted"):
        carrier.staff(audit, "post")
    with pytest.raises(DatabaseError, match="cannot change"), carrier.company.acting():
        AuditResult.objects.update(cost=0)


def test_the_fee_is_counted_only_to_the_invoice_that_back_bills(story):
    carrier = bill_months_at_piu(story, 80, months=["2026-08"])
    audit = carrier.audit()
    carrier.found(audit, "2026-08", "2026-08", cost="900", piu_originating=40)
    carrier.staff(audit, "post")

    # This invoice is dated on August's due date, which is before the audit was posted.
    assert non_usage_lines(carrier.company.bill("2026-09", on="2026-10-01")) == [
        ("late_fee", "0.00")
    ]
    assert non_usage_lines(carrier.company.bill("2026-10")) == [("one_time", "900.00")]


@pytest.mark.parametrize(("audited_piu", "passed_on"), [(37, "0.00"), (36, "900.00"), (60, "0.00")])
def test_the_cost_is_passed_on_from_5_percent_underpaid(story, audited_piu, passed_on):
    # Each point is 1.775 on 137.50: three are 3.9%, and four are 5.2%.
    carrier = bill_months_at_piu(story, 40, months=["2026-08"])
    outcome = carrier.found(
        carrier.audit(), "2026-08", "2026-08", cost="900", piu_originating=audited_piu
    )
    assert outcome["cost_passed_on"] == passed_on


def test_an_underpayment_of_exactly_5_percent_passes_on_the_cost():
    month = AuditedMonth(period=date(2026, 8, 1), before=200, after=210, due_date=date(2026, 10, 1))
    terms = {"first_period": month.period, "is_limited": False, "cost": 9, "cost_from_percent": 5}
    assert AuditOutcome(months=[month], **terms).cost_passed_on == 9
    month.after = Decimal("209.99")
    just_under = AuditOutcome(months=[month], **terms)
    assert (just_under.cost_passed_on, str(just_under.underpaid_percent)) == (0, "4.99")


def test_an_overpayment_is_credited_and_other_tariffs_add_no_fee_or_cost(story):
    carrier = bill_months_at_piu(story, 40, "mobius-ne", ["2026-08"])
    for audited_piu, period, total in ((60, "2026-09", "-65.80"), (10, "2026-10", "164.50")):
        audit = carrier.audit()
        carrier.found(audit, "2026-08", "2026-08", cost="900", piu_originating=audited_piu)
        carrier.staff(audit, "post")
        invoice = carrier.company.bill(period, on="2026-11-01")
        assert (str(invoice.total), non_usage_lines(invoice)) == (total, [])


def test_an_audit_overrides_reports_within_its_months_and_leaves_later_ones(story):
    carrier = story("mobius-ne")
    for month, percent in (("2026-06", 80), ("2026-07", 90), ("2026-08", 70)):
        carrier.company.factor("piu", percent, month)
        carrier.undetermined(month)
    carrier.company.bill("2026-08")
    audit = carrier.audit()
    outcome = carrier.found(audit, "2026-06", "2026-07", piu_originating=50)
    carrier.staff(audit, "post")

    assert month_values(outcome, "period", "after") == [("2026-06", "19.55"), ("2026-07", "19.55")]
    assert str(carrier.company.bill("2026-09").total) == outcome["difference"] == "23.03"
    assert carrier.percents() == {
        "piu_originating": 70,
        "piu_terminating": 70,
        "facility_piu": None,
    }


def test_an_audit_reaches_back_only_to_the_limit_and_so_do_its_fees(story):
    carrier = bill_months_at_piu(story, 80, months=("2024-10", "2024-11", "2024-12"))
    audit = carrier.audit()
    outcome = carrier.found(audit, "2024-01", "2024-12", piu_originating=40)
    assert (outcome["first_period"], len(outcome["months"])) == ("2024-11", 2)

    carrier.staff(audit, "post")
    invoice = carrier.company.bill("2026-10", on="2026-11-02")
    assert {(row.kind, str(row.period)) for row in invoice.rows} == {
        # The limit now falls within November, whose later calls are billed with no late fee.
        ("backbill", "2024-11-01"),
        ("backbill", "2024-12-01"),
        ("late_fee", "2024-12-01"),
    }


def test_one_audit_a_year_is_allowed_and_a_canceled_one_does_not_count(story):
    carrier = story("mosaic-nj")
    carrier.staff(carrier.audit(), "cancel")
    audit = carrier.audit()
    with pytest.raises(Refusal, match="is still open"):
        carrier.audit()
    with pytest.raises(Refusal, match="result first"):
        carrier.staff(audit, "post")
    carrier.found(audit, "2026-09", "2026-09", piu_originating=10)
    carrier.staff(audit, "post")

    with pytest.raises(Refusal, match="next can be opened on October 5, 2027"):
        carrier.on("2027-10-04").audit(after_deviation=True)
    assert carrier.on("2027-10-05").audit()["status"] == "open"


@pytest.mark.parametrize(("audited_piu", "may_repeat"), [(40, False), (10, True)])
def test_cavalier_allows_another_audit_after_a_large_deviation(story, audited_piu, may_repeat):
    carrier = story("cavalier-nj")
    carrier.company.factor("piu", 40)
    audit = carrier.audit()
    carrier.found(audit, "2026-09", "2026-09", piu_originating=audited_piu)
    carrier.staff(audit, "post")

    with pytest.raises(Refusal, match="allows 1 audit a year"):
        carrier.audit(after_deviation=not may_repeat)
    if may_repeat:
        assert carrier.audit(after_deviation=True)["status"] == "open"


def test_records_are_due_in_30_days_and_the_result_is_unseen_until_it_is_posted(story):
    carrier = story("mosaic-nj")
    audit = carrier.audit()
    assert carrier.on("2026-10-30").news() == [
        f"The records for PIU audit {audit['id']} are due soon"
    ]
    assert carrier.on("2026-11-05").news() == [
        f"The records for PIU audit {audit['id']} are overdue"
    ]
    carrier.send(carrier.customer, f"{audit['url']}records/", documents=[study("calls.pdf")])
    result = {"auditor": "Example Auditors", "completed_on": "2026-11-05"}
    result |= {"first_period": "2026-09", "last_period": "2026-09"}
    recorded = carrier.staff(
        audit, "result", figures={"piu_originating": 7}, documents=[study("bill.pdf")], **result
    )
    assert recorded["result"]["results_due_on"] == "2026-11-20"

    def customer_view():
        page = carrier.company.browser("customer").get(
            carrier.company.url(f"factor-audits/{audit['id']}/")
        )
        names = [document["name"] for document in carrier.fresh(audit)["documents"]]
        status = carrier.customer.get(f"{audit['url']}outcome/").status_code
        return names, bool(carrier.fresh(audit)["result"]), "Example Auditors" in page.text, status

    assert customer_view() == (["calls.pdf"], False, False, 400)
    carrier.staff(audit, "post")
    assert customer_view() == (["calls.pdf", "bill.pdf"], True, True, 200)


def test_nothing_is_posted_unless_the_amounts_were_reviewed_and_notice_was_given(story, settings):
    carrier = bill_months_at_piu(story, 80, months=["2026-08"])
    audit = carrier.audit()
    review_mark = carrier.found(audit, "2026-08", "2026-08", piu_originating=40)["review_mark"]
    carrier.undetermined("2026-08")
    with pytest.raises(Refusal, match="changed since you looked"):
        carrier.staff(audit, "post", reviewed=review_mark)

    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = free_port()
    with pytest.raises(Refusal, match="could not be sent"):
        carrier.staff(audit, "post")
    carrier.company.change(carrier.company.account, email="")
    with pytest.raises(Refusal, match="requires notice before back-billing"):
        carrier.staff(audit, "post")
    assert carrier.percents()["piu_originating"] == 80
    assert carrier.staff(audit, "post", told_by_letter=True)["status"] == "posted"


def test_mosaic_2_9_2_d_needs_an_independent_auditor_and_24_months_of_records(story):
    carrier = bill_months_at_piu(story, 80)
    audit = carrier.audit()
    assert "for 24 months" in carrier.news("audit", "text")[0]
    result = {
        "figures": {"piu_originating": 40},
        "first_period": "2026-07",
        "last_period": "2026-08",
        "completed_on": "2026-10-05",
    }
    with pytest.raises(Refusal, match="independent of both sides"):
        carrier.staff(audit, "result", auditor="EXAMPLE Telephone", **result)


def test_mosaic_2_9_2_d_3_has_an_underpayment_collected_by_the_next_bill(story):
    carrier = bill_months_at_piu(story, 80)
    audit = carrier.audit()
    carrier.found(audit, "2026-07", "2026-08", piu_originating=40)
    carrier.staff(audit, "post")
    carrier.company.bill("2026-09", on="2026-10-05")

    # The invoice arrives on October 7, and 31 days from then is after the next bill date.
    (task,) = carrier.listed("obligations/", carrier.customer)
    assert (task["due_on"], task["title"][:19]) == ("2026-11-05", "Collect the $142.00")
