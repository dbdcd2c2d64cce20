"""Prints an issued invoice once, and emails it."""

import io
from datetime import date

from django.core.mail import EmailMessage
from django.http import HttpResponse

from billing.invoicing import documents
from billing.models import Delivery, Invoice
from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.webhooks.services import emit_event
from common import mail
from common.dates import month_name
from common.errors import Refused
from common.files import storage
from common.files.writing import download_response
from common.web.links import absolute_url
from customers.models import Account
from customers.services import mailing


def deliver_invoice(work: JobContext, *, invoice_id: int) -> None:
    """Store the invoice's PDF, then email it. This job is safe to run twice."""
    # There are two transactions, so that a mail server's failure does not undo the PDF.
    with work.transaction():
        delivery = Delivery.objects.select_related("invoice__account").get(invoice_id=invoice_id)
        if delivery.invoice.is_issued and not delivery.stored_name:
            pdf = io.BytesIO(documents.as_pdf(delivery.invoice))
            stored = storage.store(pdf, folder="invoices", suffix=".pdf")
            delivery.stored_name = stored.name
            delivery.sha256 = stored.sha256
            delivery.save(update_fields=["stored_name", "sha256"])
            emit_event("invoice.printed", delivery.invoice)
    with work.transaction():
        # The row's lock keeps the invoice from being voided between this check and the email.
        is_issued = _lock_invoice(invoice_id).is_issued
        delivery = Delivery.objects.select_related("invoice__account").get(invoice_id=invoice_id)
        if not is_issued:
            mailing.save_status(delivery)
            return
        addresses = recipients(delivery.invoice.account)
        failures = mailing.send_and_record(
            delivery, addresses, lambda: _compose_email(delivery.invoice, addresses)
        )
    mail.raise_for_failures(failures)


def _lock_invoice(invoice_id: int) -> Invoice:
    return Invoice.objects.select_for_update(no_key=True).only("status").get(pk=invoice_id)


def recipients(account: Account) -> list[str]:
    return mailing.unique_addresses([account.email, *account.invoice_copies])


def send_again(invoice: Invoice, *, today: date) -> None:
    locked = _lock_invoice(invoice.pk)
    if locked.is_void:
        raise Refused("A void invoice cannot be sent.")
    if locked.is_draft:
        raise Refused("A draft cannot be sent. Issue it first.")
    delivery = Delivery.objects.get(invoice=invoice)
    if mailing.queue_again(delivery, recipients(invoice.account), delivery.job) is None:
        title = f"Send {invoice.number} again"
        delivery.job = jobs.enqueue("deliver_invoice", title, invoice_id=invoice.pk)
        delivery.save(update_fields=["job"])


def _compose_email(invoice: Invoice, addresses: list[str]) -> EmailMessage:
    letterhead = invoice.letterhead
    month = month_name(invoice.period)
    return mail.compose(
        to=addresses[0],
        copies=addresses[1:],
        subject=f"{letterhead['carrier']}: invoice {invoice.number} for {month}",
        template="billing/invoice_mail.txt",
        context={"invoice": invoice, "url": absolute_url(invoice.get_absolute_url())},
        reply_to=letterhead["billing_email"],
        attachments=[(f"{invoice.file_name}.pdf", get_pdf(invoice), "application/pdf")],
    )


def stored_pdf_name(invoice: Invoice) -> str:
    return invoice.delivery.stored_name if invoice.is_issued else ""


def get_pdf(invoice: Invoice) -> bytes:
    """Return an issued invoice's stored PDF, a draft's preview, or a copy marked void."""
    if not invoice.is_issued:
        return documents.as_pdf(invoice)
    if not invoice.delivery.stored_name:
        raise Refused("The PDF is still being generated. Try again in a moment.")
    return storage.local_path(invoice.delivery.stored_name).read_bytes()


def download_invoice(invoice: Invoice, kind: str) -> HttpResponse:
    writers = {"pdf": get_pdf, "csv": documents.as_csv, "xlsx": documents.as_xlsx}
    return download_response(writers[kind](invoice), name=invoice.file_name, kind=kind)
