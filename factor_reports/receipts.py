"""A report's PDF receipt. It shows only fields that cannot change, so it always says the same."""

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone

from common.files.writing import download_response
from common.pdf.rendering import render_pdf
from factor_reports.models import Report


def download_receipt(report: Report) -> HttpResponse:
    with timezone.override(report.carrier.time_zone):
        html = render_to_string("factor_reports/receipt.html", {"report": report})
    pdf = render_pdf(html, stylesheet="meetpoint/letter.css")
    return download_response(pdf, name=f"receipt-{report.account.ban}-{report.pk}", kind="pdf")
