"""Voiding an invoice, and billing its month again."""

import io
from datetime import date

import pytest
from django.db import DatabaseError
from python_calamine import CalamineWorkbook

from billing.invoicing import line_calls
from billing.models import Delivery, Invoice, InvoiceLine, LedgerEntry, SettledMonths
from billing.receivables import voiding
from carriers.models import AuditEntry
from common.errors import Refused
from common.files import storage
from tests.billing.receivables.helpers import (
    MID_AUGUST,
    page_text,
    to_do_text,
    void_invoice,
)
from tests.billing.test_taxes import add_tax
from tests.support.company import BAN
from tests.support.installed import EXAMPLE, EXAMPLE_CALLS
from tests.support.outputs import pages_of
from tests.support.stories.base import Refusal


@pytest.fixture
def ne(story):
    """August's calls come to 36.00, and are billed on September 1."""
    ne = story("mobius-ne")
    ne.company.imports(ne.company.call(60_000, MID_AUGUST))
    ne.first = ne.bill("2026-09-01")
    return ne.on("2026-09-10", scheduler=False)


def test_a_void_invoice_keeps_its_number_and_its_month_is_billed_under_the_next(ne):
    voided = void_invoice(ne, ne.first)
    assert (voided["status"], voided["number"]) == ("void", ne.first.number)
    assert (voided["voided_on"], voided["open_amount"]) == ("2026-09-10", "0.00")
    assert ne.fresh(voided) == voided
    assert (ne.owed["balance"], ne.open) == ("0.00", [])
    billed, reversal = ne.listed("ledger-entries/")
    assert (reversal["kind"], reversal["posted_on"]) == ("void", "2026-09-10")
    assert (reversal["reverses"], reversal["invoice"]) == (billed["id"], ne.first.pk)
    assert ne.last_notice()["subject"] == f"{ne.first} is void"
    assert "Reason: The PIU was not entered" in ne.last_notice()["text"]
    assert "August 2026 has a void invoice" in to_do_text(ne)
    assert "Bill the month again" in page_text(ne, "clerk", f"invoices/{ne.first.pk}/")
    assert "No invoice has been" in page_text(ne, "customer")

    ne.company.imports(ne.company.call(30_000, "2026-08-16 12:00:00"))
    rebilled = ne.bill("2026-09-11")
    assert (rebilled.sequence, rebilled.period) == (2, ne.first.period)
    assert (str(rebilled.total), str(rebilled.balance_due)) == ("54.00", "54.00")
    assert {line.kind for line in rebilled.rows} == {"usage"}
    assert ne.listed("bill-runs/")[0]["invoice_count"] == 1
    assert "$90.00" not in page_text(ne, "clerk", "bill-runs/")
    assert ne.first.number not in page_text(ne, "clerk", f"bill-runs/{rebilled.run_id}/")
    assert "void invoice" not in to_do_text(ne)
    for role in ("clerk", "customer"):
        invoice_page = page_text(ne, role, f"invoices/{ne.first.pk}/")
        assert "voided on September 10, 2026" in invoice_page
        assert f"{rebilled}</a> replaces it" in invoice_page
        assert "/dispute/" not in invoice_page
        assert "$36.00 · Void" in page_text(ne, role, "search/?q=00000")


def test_only_the_latest_is_voided_and_then_the_one_before_is_the_latest(ne):
    second = ne.bill("2026-10-01", "10.00")
    draft = ne.bill("2026-11-01", "5.00", issue=False)
    assert "/void/" not in page_text(ne, "clerk", f"invoices/{ne.first.pk}/")
    assert "/void/" in page_text(ne, "clerk", f"invoices/{second.pk}/")
    assert "/void/" not in page_text(ne, "auditor", f"invoices/{second.pk}/")
    with pytest.raises(Refusal, match=f"Void {second} first"):
        void_invoice(ne, ne.first)
    with pytest.raises(Refusal, match="Only an issued invoice"):
        void_invoice(ne, draft)
    with pytest.raises(Refusal, match="may not be blank"):
        void_invoice(ne, second, reason=" ")

    void_invoice(ne, second)
    with ne.company.acting():
        assert not Invoice.objects.filter(status="draft").exists()
        assert not SettledMonths.objects.exists()
        assert AuditEntry.objects.filter(after__status="void", record_id=second.pk).exists()
        with pytest.raises(Refused, match="was voided on November 1, 2026"):
            voiding.void(second, today=date(2026, 11, 1), reason="From a stale copy")
    void_invoice(ne, ne.first)
    assert {charge["status"] for charge in ne.listed("charges/")} == {"waiting"}
    assert str(ne.bill("2026-11-01").balance_due) == "51.00"


def test_the_reversal_is_never_dated_before_the_invoice(ne):
    ne.charge("10.00")
    ahead = ne.company.bill("2026-09", on="2026-10-01")
    assert void_invoice(ne, ahead)["voided_on"] == "2026-09-10"
    assert ne.listed("ledger-entries/")[-1]["posted_on"] == "2026-10-01"


def test_a_void_invoices_open_claims_are_closed_and_it_cannot_be_disputed_again(ne):
    denied = ne.decide(ne.dispute(ne.first, "1.00"), "0")
    claim = ne.dispute(ne.first, "5.00")
    void_invoice(ne, ne.first)
    assert (ne.fresh(claim)["status"], ne.fresh(denied)["status"]) == ("withdrawn", "denied")
    for role in ("clerk", "customer"):
        assert f"because {ne.first} is void" in page_text(ne, role, f"disputes/{claim['id']}/")
    with pytest.raises(Refusal, match="was voided on"):
        ne.dispute(ne.first, "1.00")
    with pytest.raises(Refusal, match="was voided on"):
        ne.staff(denied, "reopen", reason="A mistake")


def test_a_void_invoices_late_fees_cannot_be_waived_and_it_bears_none(story):
    nj = story("mosaic-nj")
    first = nj.bill("2026-09-01", "1000.00")
    late = nj.bill("2026-11-01")
    fee = late.rows[0]
    void_invoice(nj, late)
    assert "Waive this fee" not in page_text(nj, "clerk", f"invoice-lines/{fee.pk}/")
    with pytest.raises(Refusal, match="was voided on"):
        nj.send(nj.clerk, f"invoice-lines/{fee.pk}/waive/", reason="A first slip")
    void_invoice(nj, first)
    assert nj.fees("2026-12-01") == []


def test_downloads_are_marked_void_and_the_stored_original_is_untouched(ne):
    ne.company.work("deliver_invoice")
    url = f"/api/v1/invoices/{ne.first.pk}"
    original = ne.customer.get(f"{url}/pdf/").content
    voided = void_invoice(ne, ne.first)

    void_copy = ne.customer.get(voided["pdf"])
    pages = pages_of(void_copy.content)
    assert "Void. Do not pay this invoice." in pages[0]
    assert "Voided on September 10, 2026. Reason: The PIU was not entered" in pages[0]
    assert "Amount enclosed" not in pages[0]
    assert all("(void)" in page for page in pages[1:])
    assert "-void.pdf" in void_copy["Content-Disposition"]
    assert "-void.csv" in ne.customer.get(f"{url}/csv/")["Content-Disposition"]
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(ne.customer.get(f"{url}/xlsx/").content))
    assert ["status", "void"] in workbook.get_sheet_by_name("Invoice").to_python()
    with ne.company.acting():
        assert storage.local_path(Delivery.objects.get().stored_name).read_bytes() == original


def test_a_void_invoice_that_was_not_yet_emailed_is_never_sent(ne, mailoutbox):
    ne.company.change(ne.company.account, email="payables@customer.example")
    void_invoice(ne, ne.first)
    ne.company.work()
    subjects = [message.subject for message in mailoutbox]
    assert [subject.partition(": ")[2] for subject in subjects] == [f"{ne.first} is void"]


def test_a_tax_or_a_service_that_only_a_void_invoice_billed_can_be_removed(ne):
    excise = add_tax(ne, charges=["recurring"])
    service = ne.service("2026-09-01", monthly_price="300")
    void_invoice(ne, ne.bill("2026-10-01"))
    assert ne.clerk.delete(excise["url"]).status_code == 204
    assert "a void invoice keeps its lines" in ne.clerk.delete(service["url"]).text
    ne.edit(service, end_date="2026-09-01", billed_through="2026-09-01")
    assert [line for line in ne.bill("2026-10-01").rows if line.kind != "late_fee"] == []


def test_a_void_correction_still_ties_to_its_calls(ne):
    ne.company.imports(ne.company.call(30_000, "2026-08-16 12:00:00"))
    second = ne.bill("2026-10-01")
    (correction,) = (line for line in second.rows if line.kind == "backbill")
    void_invoice(ne, second)
    void_invoice(ne, ne.first)
    ne.company.bill("2026-08", on="2026-10-01")
    with ne.company.acting():
        line = InvoiceLine.objects.get(pk=correction.pk)
        assert line_calls.tie_out(line, shown=0).already_billed == 1000


VOID_FIELDS = {"status": "void", "voided_on": date(2026, 11, 1), "voided_because": "Wrong"}


def with_sequence(sequence):
    return Invoice.objects.filter(sequence=sequence)


def void_invoice_lines():
    return InvoiceLine.objects.filter(invoice__status="void")


def add_line_to_void_invoice():
    line = void_invoice_lines().first()
    line.pk = None
    line.save()


def test_the_database_allows_no_other_change(ne):
    ne.bill("2026-10-01", "10.00")
    void_invoice(ne, ne.bill("2026-11-01", "10.00"))
    ne.bill("2026-11-01", issue=False)
    frozen = "issued invoice cannot change"
    for write, message in (
        (lambda: with_sequence(2).update(**VOID_FIELDS, due_date=date(2030, 1, 1)), frozen),
        (lambda: with_sequence(2).update(status="void"), "explained_when_void"),
        (lambda: with_sequence(1).update(**VOID_FIELDS), "Only the latest"),
        (lambda: with_sequence(None).update(**VOID_FIELDS), "Only an issued invoice"),
        (lambda: with_sequence(3).update(voided_because="Another reason"), frozen),
        (
            lambda: with_sequence(3).update(status="issued", voided_on=None, voided_because=""),
            frozen,
        ),
        (lambda: void_invoice_lines().update(amount=0), frozen),
        (lambda: void_invoice_lines().delete(), frozen),
        (add_line_to_void_invoice, frozen),
        (lambda: LedgerEntry.objects.filter(kind="void").update(memo=""), "Cannot update"),
    ):
        with pytest.raises(DatabaseError, match=message), ne.company.acting():
            write()


def test_another_customer_does_not_see_a_void_invoice(ne):
    ne.company.add_account("BAN2", cics=["0702"])
    voided = void_invoice(ne, ne.first)
    other = ne.company.api("customer", email="other@customer.example", bans=["BAN2"])
    assert (voided["ban"], other.get(voided["url"]).status_code) == (BAN, 404)


def test_the_command_voids_and_bill_lists_only_the_live_invoice(installed):
    bill_command = (
        "bill",
        "example",
        "--period",
        "2026-09",
        "--bill-date",
        "2026-10-01",
        "--issue",
    )
    installed.run("load", EXAMPLE)
    installed.run("import-usage", "example", EXAMPLE_CALLS)
    installed.run(*bill_command)
    assert "no invoice numbered" in installed.refusal("void", "example", "7", "--reason", "Wrong")
    assert "give a reason" in installed.refusal("void", "example", "9901-000001", "--reason", "")

    output = installed.run("void", "example", "9901-000001", "--reason", "Wrong")
    assert output == "Invoice 9901-000001 is void. September 2026 can be billed again.\n"
    assert any(message["Subject"].endswith("is void") for message in installed.mail())
    (live,) = installed.run(*bill_command, "--json")["invoices"]
    assert (live["number"], live["balance_due"]) == ("9901-000002", "86.21")
