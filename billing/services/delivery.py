"""Printing an issued invoice once, and mailing it."""

import io

from django.http import HttpResponse
from django.utils import timezone

from billing import documents
from billing.models import Delivery, Invoice
from carriers.services.jobs import Work
from carriers.services.webhooks import announce
from common import mail
from common.dates import month_name
from common.errors import Refused
from common.files import storage
from common.files.writing import download
from common.links import absolute


def deliver(work: Work, *, invoice_id: int) -> None:
    # Two transactions, so that a mail server's failure does not undo the PDF.
    with work.transaction():
        delivery = Delivery.objects.select_related("invoice__account").get(invoice_id=invoice_id)
        if delivery.invoice.is_issued and not delivery.stored_name:
            pdf = io.BytesIO(documents.as_pdf(delivery.invoice))
            stored = storage.keep(pdf, folder="invoices", suffix=".pdf")
            delivery.stored_name, delivery.sha256 = stored.name, stored.sha256
            delivery.save()
            announce("invoice.printed", delivery.invoice)
    with work.transaction():
        # The row's lock keeps it from being voided between this check and the mail.
        stored_invoice = Invoice.objects.select_for_update(no_key=True).only("status")
        is_issued = stored_invoice.get(pk=invoice_id).is_issued
        if is_issued and delivery.invoice.account.email and not delivery.emailed_at:
            _email(delivery)


def _email(delivery: Delivery) -> None:
    invoice = delivery.invoice
    letterhead, month = invoice.letterhead, month_name(invoice.period)
    mail.send(
        to=invoice.account.email,
        subject=f"{letterhead['carrier']}: invoice {invoice.number} for {month}",
        template="billing/invoice_mail.txt",
        context={"invoice": invoice, "url": absolute(invoice.get_absolute_url())},
        reply_to=letterhead["billing_email"],
        attachments=[(f"{invoice.file_name}.pdf", pdf_of(invoice), "application/pdf")],
    )
    delivery.emailed_to, delivery.emailed_at = invoice.account.email, timezone.now()
    delivery.save()


def stored_pdf_name(invoice: Invoice) -> str:
    return invoice.delivery.stored_name if invoice.is_issued else ""


def pdf_of(invoice: Invoice) -> bytes:
    """Return an issued invoice's stored PDF, a draft's preview, or a copy marked void."""
    if not invoice.is_issued:
        return documents.as_pdf(invoice)
    if not invoice.delivery.stored_name:
        raise Refused("The PDF is still being made. Try again in a moment.")
    return storage.local_path(invoice.delivery.stored_name).read_bytes()


def download_of(invoice: Invoice, kind: str) -> HttpResponse:
    writers = {"pdf": pdf_of, "csv": documents.as_csv, "xlsx": documents.as_xlsx}
    return download(writers[kind](invoice), name=invoice.file_name, kind=kind)
