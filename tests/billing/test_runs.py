"""A run drafts invoices, a clerk reviews them, and the run issues them."""

from contextlib import nullcontext
from decimal import Decimal

import pytest
from django.utils import timezone

from billing.invoicing import drafting, invoices, review, runs
from billing.invoicing.rating_cache import RatingCache
from billing.models import Invoice, InvoiceCounter, LedgerEntry, Posting
from billing.receivables import ledger
from carriers.jobs import services as jobs
from common.dates import parse_period
from common.errors import Refused
from tests.support.company import BAN, CALIFORNIA, Company
from tests.support.concurrency import at_once


def with_accounts(company, count):
    for number in range(2, count + 1):
        company.add_account(f"BAN{number}", cics=[f"070{number}"])
    company.imports(*(company.call(6000, cic=f"070{number}") for number in range(1, count + 1)))
    return company


def issue_drafts(company, run, **options):
    with company.acting():
        runs.issue_run(run=run, **options)
    return company.finished(run)


def invoice_numbers(run):
    return {ban: invoice.number for ban, invoice in run.by_ban.items()}


def test_a_draft_has_no_number_and_posts_nothing(mobius):
    mobius.imports(mobius.call(6000))
    first = mobius.bill(issue=False)
    mobius.imports(mobius.call(6000))
    second = mobius.bill(issue=False)

    assert (second.pk, second.number, second.total) == (first.pk, "", Decimal("7.20"))
    with mobius.acting():
        assert not LedgerEntry.objects.exists()


def test_issuing_numbers_in_order_and_posts_revenue_by_jurisdiction(mobius):
    with_accounts(mobius, 2).imports(mobius.call(60_000, far=CALIFORNIA))
    run = issue_drafts(mobius, mobius.run(issue=False))

    assert invoice_numbers(run) == {"BAN1": "9901-000001", "BAN2": "9901-000002"}
    with mobius.acting():
        postings = Posting.objects.filter(entry__invoice=run.by_ban[BAN])
        assert dict(postings.values_list("book", "amount")) == {
            "receivable": Decimal("6.70"),
            "revenue_interstate": Decimal("-3.10"),
            "revenue_intrastate": Decimal("-3.60"),
        }


def test_each_carrier_counts_its_own_invoices(company):
    for slug in ("one", "two"):
        carrier = with_accounts(company("mobius-ne", slug=slug), 1)
        assert carrier.bill().sequence == 1


def test_each_account_is_shown_beside_its_previous_month(mobius):
    with_accounts(mobius, 1).bill()
    mobius.imports(mobius.call(9000, at="2026-10-15 12:00:00"), mobius.call(3000))
    run = mobius.run("2026-10", issue=False)

    with mobius.acting():
        (row,) = review.compare_with_previous_month(run)
    assert (row.previous_minutes, row.minutes, row.corrections) == (100, 150, Decimal("1.80"))
    assert (row.change, row.is_notable) == (100, True)


def test_a_broken_account_is_parked_while_the_others_go_on(mobius):
    mobius.add_tariff("mosaic-ny")
    mobius.add_office("EXMPNY01DS0", state="NY")
    mobius.add_account("A-NY", state="NY", cics=["0701"])
    mobius.imports(mobius.call(6000), mobius.call(6000, end_office="EXMPNY01DS0", far="5185550100"))
    run = mobius.run()

    assert (invoice_numbers(run), [entry["ban"] for entry in run.parked]) == (
        {BAN: "9901-000001"},
        ["A-NY"],
    )

    mobius.api("clerk").post("/api/v1/voip-shares/", {"state": "NY", "percent": "40"})
    run = mobius.run()
    assert (invoice_numbers(run), run.parked) == ({"A-NY": "9901-000002", BAN: "9901-000001"}, [])


def test_two_rates_for_the_same_calls_park_the_account(mobius):
    mobius.revise_rates("2026-09-01", only={"direction": "terminating"}, direction="")
    mobius.imports(mobius.call(6000))
    assert "more than one rate for the same calls" in mobius.run().parked[0]["reason"]


def test_an_error_while_issuing_leaves_no_half_invoice_and_no_gap(mobius, monkeypatch):
    post = ledger.post

    def post_then_fail(*, account, **fields):
        post(account=account, **fields)
        if account.ban == "BAN2":
            raise RuntimeError("out of order")

    monkeypatch.setattr(ledger, "post", post_then_fail)
    run = with_accounts(mobius, 3).run()

    assert invoice_numbers(run) == {"BAN1": "9901-000001", "BAN3": "9901-000002"}
    assert run.parked[0]["reason"] == "Unexpected error: RuntimeError: out of order"
    assert mobius.problems() == []


def test_only_the_figures_that_were_reviewed_are_issued(mobius):
    run = with_accounts(mobius, 2).run(issue=False)
    mobius.imports(mobius.call(6000))
    run = issue_drafts(mobius, run)

    assert invoice_numbers(run) == {"BAN1": "", "BAN2": "9901-000001"}
    assert (run.parked[0]["reason"], run.by_ban[BAN].total) == (
        runs.DRAFT_CHANGED_REASON,
        Decimal("7.20"),
    )
    assert invoice_numbers(issue_drafts(mobius, run))["BAN1"] == "9901-000002"


def test_drafts_that_someone_redrafted_meanwhile_must_be_reviewed_again(mobius):
    run = with_accounts(mobius, 1).run(issue=False)
    with mobius.acting():
        seen = runs.review_hash(run)
    mobius.imports(mobius.call(6000))

    with pytest.raises(Refused, match="changed since you looked"):
        issue_drafts(mobius, mobius.run(issue=False), reviewed=seen)


def test_two_months_drafted_together_do_not_bill_the_first_twice(mobius):
    mobius.imports(mobius.call(6000), mobius.call(600, at="2026-10-15 12:00:00"))
    september = mobius.run(issue=False)
    october = mobius.run("2026-10", issue=False)
    issue_drafts(mobius, september)
    october = issue_drafts(mobius, issue_drafts(mobius, october)).by_ban[BAN]

    # This includes a late fee of 0.05 on September's 3.60.
    assert (october.total, october.balance_due) == (Decimal("0.41"), Decimal("4.01"))


def test_an_issued_invoice_keeps_the_names_that_it_was_issued_with(mobius):
    with_accounts(mobius, 1).bill()
    mobius.change(mobius.account, name="Renamed")
    assert mobius.bill().letterhead["customer"] == "Customer BAN1"


def test_a_bill_cannot_be_dated_before_its_period(mobius):
    with pytest.raises(Refused, match="must fall between September 1, 2026"):
        mobius.run(on="2026-08-31")


@pytest.mark.parametrize("run_lock", ["held", "lost"])
def test_runs_at_the_same_moment_cannot_bill_twice(transactional_db, monkeypatch, run_lock):
    mobius = with_accounts(Company("mobius-ne"), 6)
    if run_lock == "lost":
        monkeypatch.setattr(drafting, "advisory_lock", lambda name: nullcontext())

    def start(period):
        with mobius.acting():
            return runs.start_run(
                period=parse_period(period), bill_date=parse_period("2026-11"), issue=True
            )

    started = at_once(start, ["2026-09", "2026-09", "2026-10", "2026-10"])
    done = at_once(lambda run: jobs.run(carrier=mobius.carrier, job_id=run.job_id), started)

    assert [job.error for job in done] == [""] * 4
    with mobius.acting():
        assert ledger.sum_postings(ledger.receivable_postings()) == 6 * Decimal("3.60")
        taken = sorted(Invoice.objects.values_list("sequence", flat=True))
        assert taken == list(range(1, InvoiceCounter.objects.get().last + 1))
    assert mobius.problems() == []


def test_invoices_issued_at_the_same_moment_take_numbers_in_turn(transactional_db):
    mobius = with_accounts(Company("mobius-ne"), 8)

    def issue_and_get_sequence(draft):
        with mobius.acting():
            invoices.issue_invoice(invoice=draft, now=timezone.now(), settles=RatingCache(None))
        return draft.sequence

    drafts = list(mobius.run(issue=False).by_ban.values())
    assert sorted(at_once(issue_and_get_sequence, drafts)) == [1, 2, 3, 4, 5, 6, 7, 8]
