"""Markup, a formula and a line break in every text field stay text wherever they are shown."""

import csv
import io
import re
from itertools import count
from zipfile import ZipFile

import pytest
from django.core.validators import MaxLengthValidator
from django.db import models
from django.db.models.signals import pre_save

from billing.invoicing import documents
from billing.models import Invoice
from billing.receivables import voiding
from carriers.models import Carrier, Job
from common.models import TenantModel
from tests.support.furnished import furnished
from tests.support.outputs import pages_of
from tests.support.route_walking import ROUTES, access_rule, http_methods, url_for
from tests.support.routes import CUSTOMER

MARKUP = '<u id="x">'
HOSTILE = f"=1{MARKUP}\r\nBcc:x "
# Meetpoint writes these itself, or finds one record from another by them.
CODES = {
    "stored_name",
    "sha256",
    "key",
    "kind",
    "occasion",
    "fingerprint",
    "number",
    "end_office",
    "element",
    "format",
    "secret_hash",
    "time_zone",
    "member",
    "path",
    "cic",
    "tax_name",
    "mileage_element",
    "section",
    "code",
    "old_secret",
    "inbox",
    "symbols",
    "symbol",
    "legend",
    "chosen_symbol",
}


def is_free_text(field):
    is_text = type(field) in (models.CharField, models.TextField) and not field.choices
    is_free = all(isinstance(each, MaxLengthValidator) for each in field.validators)
    return is_text and is_free and field.editable and field.name not in CODES


@pytest.fixture
def spoiled(db):
    """Each record is spoiled as it is first saved, so that whatever copies its text is too."""
    seen = set()
    numbers = count()

    def spoil(sender, instance, **_):
        if (
            issubclass(sender, TenantModel | Carrier)
            and sender is not Job
            and instance._state.adding
        ):
            for field in filter(is_free_text, sender._meta.concrete_fields):
                # An invoice gets this only when it is voided.
                if field is Invoice.voided_because.field:
                    continue
                text = getattr(instance, field.name) or str(next(numbers))
                setattr(instance, field.name, (HOSTILE + text)[: field.max_length])
                seen.add(field)

    pre_save.connect(spoil)
    try:
        company = furnished("spoiled")
    finally:
        pre_save.disconnect(spoil)
    assert len(seen) > 90
    return company


def check(answer, url, shown):
    content = answer.getvalue()
    kind = answer["Content-Type"]
    assert not re.search(r"[\r\n]", answer.get("Content-Disposition", "")), url
    if "html" in kind:
        assert b"<u id" not in content, url
        shown["html"] += b"&lt;u id" in content
    elif "pdf" in kind and content != b"%PDF":
        shown["pdf"] += shows_it(content, url)
    elif "csv" in kind:
        cells = [c for row in csv.reader(io.StringIO(content.decode(), newline="")) for c in row]
        assert not any(cell.startswith("=") for cell in cells), url
        shown["csv"] += any(cell.startswith("'=1") for cell in cells)
    elif "sheet" in kind:
        assert b"<f>" not in ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml"), url
        shown["sheet"] += 1
    return content


def test_it_stays_text_in_pages_pdfs_exports_mail_and_file_names(spoiled, mailoutbox):
    browsers = {role: spoiled.browser(role) for role in ("owner", "customer")}
    shown = dict.fromkeys(("html", "pdf", "csv", "sheet"), 0)

    for path, pattern in ROUTES:
        if (
            path.startswith("c/")
            and "get" in http_methods(pattern)
            and pattern.name != "tariff-pdf"
        ):
            readers, _, kind = access_rule(path, pattern)
            browser = browsers["customer" if readers == CUSTOMER else "owner"]
            url = url_for(path, pattern, "spoiled", spoiled.records.get(kind))
            if b"export=xlsx" in check(browser.get(url), url, shown):
                for export in ("csv", "xlsx"):
                    check(browser.get(url, {"export": export}), url, shown)
    with spoiled.acting():
        assert shows_it(documents.as_pdf(spoiled.records["invoice"]), "the invoice")
    assert (shown["html"] > 100, shown["pdf"] >= 5, shown["csv"] > 25) == (True,) * 3, shown

    invoice = spoiled.records["invoice"]
    with spoiled.acting():
        voiding.void(invoice, today=spoiled.carrier.today(), reason=f"{HOSTILE}void")
        assert shows_it(documents.as_pdf(invoice), "the void invoice")
    for url in (f"invoices/{invoice.pk}/", f"balances/{invoice.account_id}/?since=2026-01-01"):
        assert b"Bcc:x void" in check(browsers["customer"].get(spoiled.url(url)), url, shown)

    spoiled.work("mail_notice")
    assert any(MARKUP in each.subject for each in mailoutbox)
    for message in (each.message() for each in mailoutbox):
        assert (message["Bcc"], message.get_content_type()) == (None, "text/plain")


def shows_it(pdf, where):
    """Had it been taken as markup, the tag would be gone and the text around it left."""
    text = re.sub(r"\s", "", "".join(pages_of(pdf)))
    assert "=1Bcc" not in text, where
    return MARKUP.replace(" ", "") in text
