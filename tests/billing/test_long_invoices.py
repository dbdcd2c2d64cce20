"""A long invoice is laid out in batches. These tests make the batches small."""

import io
import re

import pytest
from pypdf import PdfReader

from benchmarks.invoice_lines import fill_invoice
from billing.invoicing import documents
from common.pdf import long_documents
from tests.support.outputs import pages_of


@pytest.fixture
def set_batch_rows(monkeypatch):
    def use(rows):
        monkeypatch.setattr(long_documents, "BATCH_ROWS", rows)

    return use


@pytest.fixture
def draft(mobius):
    mobius.imports(mobius.call(6000))
    return mobius.bill(issue=False)


def read_pdf(pdf):
    return PdfReader(io.BytesIO(pdf))


def bookmarks(reader, items=None):
    return [
        bookmarks(reader, item)
        if isinstance(item, list)
        else (item.title, reader.get_destination_page_number(item), round(item.top))
        for item in items or reader.outline
    ]


def without_watermark(pages):
    """Remove the watermark, which is drawn before a list's numbers only in one pass."""
    return [re.sub("Draft (?!invoice)", "", page) for page in pages]


def font_names(reader):
    fonts = {
        font.idnum: font for page in reader.pages for font in page["/Resources"]["/Font"].values()
    }
    return [font["/BaseFont"] for font in fonts.values()]


def print_html(body):
    html = f"<!doctype html><html><head><title>Long</title></head><body>{body}</body></html>"
    return long_documents.render_long_pdf(html, stylesheet="billing/invoice-pdf.css")


def test_batches_print_the_same_pages_as_one_pass(mobius, draft, set_batch_rows):
    with mobius.acting():
        lines = fill_invoice(draft, ["monthly"] * 50 + ["many-offices"] * 70 + ["corrections"] * 20)
        one_pass = documents.as_pdf(draft)
        set_batch_rows(65)
        batched = documents.as_pdf(draft)

    pages = pages_of(batched)
    assert without_watermark(pages) == without_watermark(pages_of(one_pass))
    for number, page in enumerate(pages, start=1):
        assert re.search("Draft (?!invoice)", page)
        assert "Draft invoice for BAN1 · BAN BAN1 · September 2026" in page
        assert f"Page {number} of {len(pages)}" in page
    amounts = re.findall(r"0\.010* (1,\d{3}\.01) ", " ".join(pages))
    assert amounts == [f"{line.amount:,}" for line in lines]

    reader = read_pdf(batched)
    assert reader.metadata == read_pdf(one_pass).metadata
    assert reader.metadata.title == "Draft invoice for BAN1"
    assert reader.root_object["/Lang"] == "en"
    assert bookmarks(reader) == bookmarks(read_pdf(one_pass))
    names = font_names(reader)
    assert len(names) > len(font_names(read_pdf(one_pass)))
    assert len(names) == len(set(names))


def test_a_group_longer_than_a_batch_fills_the_pages_of_a_preview(mobius, draft, set_batch_rows):
    with mobius.acting():
        lines = fill_invoice(draft, ["one-office"] * 130)
    set_batch_rows(60)
    preview = mobius.browser("clerk").get(mobius.url(f"invoices/{draft.pk}/pdf/"))
    _first_page, *pages = pages_of(preview.content)

    amounts = [re.findall(r"0\.010* (1,\d{3}\.01) ", page) for page in pages]
    assert [amount for page in amounts for amount in page] == [f"{line.amount:,}" for line in lines]
    assert amounts[0], "The lines should begin under the summary."
    assert all(len(page) > 40 for page in amounts[1:-1])
    assert all("Usage at EXMP0000DS0 Element Jurisdiction" in page for page in pages)
    assert " ".join(pages).count("Total for EXMP0000DS0") == 1
    assert "Total for EXMP0000DS0 $138,386.30" in pages[-1]


def test_a_list_keeps_its_numbers_and_text_stays_text(set_batch_rows):
    body = "<ol>" + "<li>&lt;b&gt;Q&amp;amp;A Café</li>" * 120 + "</ol>"
    one_pass = pages_of(print_html(body))
    set_batch_rows(60)
    assert pages_of(print_html(body)) == one_pass
    assert "120." in one_pass[-1]
    assert " ".join(one_pass).count("<b>Q&amp;A Café") == 120


def test_rows_taller_than_a_page_lose_nothing(set_batch_rows):
    words = [[f"w{row}x{line}" for line in range(70)] for row in range(4)]
    rows = "".join(f"<tr><td>{'<br>'.join(row)}</td></tr>" for row in words)
    set_batch_rows(3)
    text = " ".join(pages_of(print_html(f"<table>{rows}</table>")))
    assert re.findall(r"w\d+x\d+", text) == [word for row in words for word in row]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("<ol>Loose<li>One</li></ol>", "needs an element of its own"),
        ("<ol><li>One</ol>", "<li> has no end tag"),
        ("<ol><li>One</li></div></ol>", "closes no element"),
    ],
)
def test_markup_that_cannot_be_divided_is_an_error(set_batch_rows, body, message):
    set_batch_rows(0)
    with pytest.raises(ValueError, match=message):
        print_html(body)
