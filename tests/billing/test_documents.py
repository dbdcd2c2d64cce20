"""An invoice is available as a PDF, a web page, CSV, XLSX, JSON and email."""

import csv
import io
import socket
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from billing.models import InvoiceLine
from carriers.models import Job
from common.pdf.rendering import render_pdf
from tests.support.company import CALIFORNIA, TOLL_FREE
from tests.support.installed import free_port
from tests.support.outputs import mail_in, pages_of


def download(company, invoice, kind):
    return company.browser("customer").get(company.url(f"invoices/{invoice.pk}/{kind}/"))


def test_a_seven_figure_invoice_has_the_same_figures_in_every_form(mobius):
    mobius.imports(
        *(mobius.call("9999999.9") for _ in range(300)),
        mobius.call("9999999.9", far=CALIFORNIA, routing="tandem"),
    )
    invoice = mobius.bill()
    mobius.work()
    # 49,999,999.5 minutes round to 50,000,000, and 166,666.665 to 166,667.
    amounts = [Decimal(amount) for amount in ("1800000.00", "516.67", "33.33", "16.67")]
    assert [line.amount for line in invoice.rows] == amounts

    document = download(mobius, invoice, "json").json()
    assert (document["total"], document["balance_due"]) == ("1800566.67", "1800566.67")
    assert [Decimal(line["amount"]) for line in document["lines"]] == amounts
    assert document == mobius.api("customer").get(document["url"]).json()

    rows = csv.DictReader(io.StringIO(download(mobius, invoice, "csv").content.decode("utf-8-sig")))
    assert [Decimal(row["amount"]) for row in rows] == amounts

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(download(mobius, invoice, "xlsx").content))
    headings, *rows = workbook.get_sheet_by_name("Lines").to_python()
    assert [Decimal(str(row[headings.index("amount")])) for row in rows] == amounts
    assert dict(workbook.get_sheet_by_name("Invoice").to_python())["balance_due"] == 1800566.67

    page = mobius.browser("customer").get(mobius.url(f"invoices/{invoice.pk}/")).text
    first_page, *other_pages = pages_of(download(mobius, invoice, "pdf").content)
    assert "$1,800,566.67" in first_page
    for figure in ("$1,800,566.67", "50,000,000", *(f"{amount:,}" for amount in amounts)):
        assert figure in page
        assert figure in " ".join(other_pages)


def test_the_pdf_has_its_first_page_summary_usage_and_statistics(company):
    mosaic = company("mosaic-nj", billing_percent=70)
    mosaic.imports(mosaic.call(6000, at="2026-08-15 12:00:00"))
    mosaic.bill("2026-08")
    mosaic.imports(mosaic.call(600_000, far="", routing="tandem"))
    invoice = mosaic.bill()
    mosaic.work()
    first_page, *other_pages = pages_of(download(mosaic, invoice, "pdf").content)

    for text in (
        "Example Telephone",
        "Customer BAN1",
        "9901-000002",
        "PO Box 1",
        "September 1–30, 2026",
        "October 1, 2026",
        "November 2, 2026",
        "December 30, 2026",
        "Previous balance $0.41",
        "Payments",
        "Adjustments",
        "Current charges $45.11",
        "Amount due $45.52",
        "Amount enclosed",
    ):
        assert text.lower() in first_page.lower()
    for text in (
        "Summary by jurisdiction",
        "Usage at EXMPXX01DS0",
        "Call statistics",
        "Transport facility Interstate 5,000 50 10 70 0.00002 0.70",
        "New Jersey Access Tariff, Original Page 4",
    ):
        assert text in " ".join(other_pages)


def test_a_line_shows_its_calculation(company):
    mosaic = company("mosaic-ny", billing_percent=70)
    mosaic.voip_share(40)
    mosaic.factor("piu", 20, "2026-07")
    call = {"direction": "terminating", "routing": "tandem"}
    mosaic.imports(mosaic.call("60029.9", **call), mosaic.call(30_000, far="", **call))
    line = next(
        line
        for line in mosaic.bill().rows
        if (line.element, line.jurisdiction) == ("transport_facility", "intrastate")
    )
    steps = mosaic.api("customer").get(f"/api/v1/invoice-lines/{line.pk}/").json()["workings"]

    assert {step["label"]: step["text"] for step in steps} == {
        "Days": "September 1, 2026 to September 30, 2026.",
        "Intrastate calls": "1 call, 60,029.9 seconds: 1,000 minutes "
        "(seconds ÷ 60, to the nearest minute).",
        "Undetermined calls": "1 call, 30,000 seconds: 500 minutes "
        "(seconds ÷ 60, to the nearest minute).",
        "PIU": "20%: on file for all calls from July 2026.",
        "PVU": "40%: 0% + 40% × (1 − 0%), from the state's VoIP share of 40% and the customer's "
        "factor of 0%, the default in New York Access Tariff, Leaf 1, Revision 0, section 3.8.7.",
        "Quantity": "(1,000 + (1 − 20%) × 500) × (1 − 40%) = 840 minutes.",
        "Distance": "10 miles from EXMPXX01DS0 at V&H (5030, 1010) to its tandem at (5000, 1000). "
        "The carrier provides 70% of the route.",
        "Rate": "$0.00002 per minute per mile, from Example Interstate Tariff, Original Page 2. "
        "The state tariff mirrors it: New York Access Tariff, Leaf 4, Revision 0, section 4.1.4.",
        "Amount": "840 × 10 miles × 70% × $0.00002 = $0.1176, which is $0.12 to the penny.",
    }


def test_with_no_mail_server_the_invoice_goes_to_a_folder_once(mobius, settings):
    settings.EMAIL_BACKEND = "common.mail.FolderBackend"
    mobius.imports(mobius.call(6000, far=TOLL_FREE))
    invoice = mobius.bill()
    mobius.work()
    with mobius.acting():
        Job.objects.update(status="queued")
    mobius.work()

    (message,) = mail_in(settings.MAIL_FOLDER)
    assert message["To"] == "payables@customer.example"
    assert message["Subject"] == "Example Telephone: invoice 9901-000001 for September 2026"
    assert "$2.70" in message.get_body().get_content()
    (attachment,) = message.iter_attachments()
    assert attachment.get_content() == download(mobius, invoice, "pdf").content


def test_the_pdf_and_the_email_survive_a_mail_server_that_is_down(mobius, settings, mailoutbox):
    working_backend = settings.EMAIL_BACKEND
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = free_port()
    mobius.imports(mobius.call(6000))
    invoice = mobius.bill()
    mobius.work()
    clerk = mobius.api("clerk")

    (job,) = clerk.get("/api/v1/jobs/?status=failed").json()["results"]
    assert job["error"].startswith("The mail to payables@customer.example could not be sent")
    assert download(mobius, invoice, "pdf").content.startswith(b"%PDF")

    settings.EMAIL_BACKEND = working_backend
    clerk.post(f"{job['url']}retry/")
    mobius.work()
    assert len(mailoutbox) == 1


def test_every_page_of_a_drafts_pdf_says_draft(mobius):
    mobius.imports(mobius.call(6000))
    draft = mobius.bill(issue=False)
    pdf = mobius.browser("clerk").get(mobius.url(f"invoices/{draft.pk}/pdf/")).content
    assert all("draft" in page.lower() for page in pages_of(pdf))


def test_a_name_with_markup_is_escaped_everywhere(mobius, mailoutbox):
    name = '=1+1 <b>"Q&A"</b> {{ x }} Café'
    mobius.change(mobius.account, name=name)
    mobius.change(mobius.carrier, name="Example\r\nBcc: other@other.example")
    mobius.imports(mobius.call(6000))
    invoice = mobius.bill()
    mobius.work()
    clerk = mobius.browser("clerk")

    assert name in pages_of(download(mobius, invoice, "pdf").content)[0]
    assert mailoutbox[0].message()["Bcc"] is None
    assert name in mailoutbox[0].body
    for path in ("search/?q=990", "accounts/", "audit/", "invoices/", f"invoices/{invoice.pk}/"):
        assert "=1+1 &lt;b&gt;&quot;Q&amp;A&quot;" in clerk.get(mobius.url(path)).text
    exported = clerk.get(mobius.url("invoices/?export=csv")).content.decode()
    assert list(csv.reader(io.StringIO(exported)))[1][2] == f"'{name}"
    for workbook in (
        download(mobius, invoice, "xlsx"),
        clerk.get(mobius.url("invoices/?export=xlsx")),
    ):
        with zipfile.ZipFile(io.BytesIO(workbook.content)) as parts:
            assert b"=1+1" in parts.read("xl/sharedStrings.xml")
            assert not any(b"<f>" in parts.read(part) for part in parts.namelist())


def test_the_renderer_fetches_nothing(tmp_path):
    (tmp_path / "private.txt").write_text("private")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        pdf = render_pdf(
            f'<link rel="stylesheet" href="{address}a.css"><img src="{address}a.png">'
            f'<link rel="attachment" href="{(tmp_path / "private.txt").as_uri()}">Text',
            stylesheet="billing/invoice-pdf.css",
        )
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert not PdfReader(io.BytesIO(pdf)).attachments


@pytest.mark.parametrize(
    ("first_day", "expected"),
    [
        (date(2026, 10, 9), "Oct 9, 2026"),
        (date(2026, 10, 1), "Oct 1–9, 2026"),
        (date(2026, 9, 10), "Sep 10–Oct 9, 2026"),
        (date(2025, 10, 10), "Oct 10, 2025–Oct 9, 2026"),
    ],
)
def test_a_lines_dates_name_both_years_when_they_differ(first_day, expected):
    assert InvoiceLine(first_day=first_day, last_day=date(2026, 10, 9)).days == expected


def test_the_customers_home_page_has_the_invoice_lists_headings(mobius):
    mobius.imports(mobius.call(6000))
    mobius.bill()

    home = mobius.browser("customer").get(mobius.url("")).text

    assert "Current charges" in home
    assert "Amount due" in home
    assert "Balance due" not in home
