"""Prints a notice as a PDF letter, which staff can mail or serve."""

from django.http import HttpResponse
from django.template.loader import render_to_string

from common.files.writing import download_response
from common.pdf.rendering import render_pdf
from customers.models import Notice


def letter_download(notice: Notice) -> HttpResponse:
    account = notice.account
    day = account.carrier.local_date(notice.given_at)
    context = {"notice": notice, "account": account, "carrier": account.carrier, "day": day}
    html = render_to_string("customers/letter.html", context)
    pdf = render_pdf(html, stylesheet="meetpoint/letter.css")
    return download_response(pdf, name=f"notice-{account.ban}-{notice.pk}", kind="pdf")
