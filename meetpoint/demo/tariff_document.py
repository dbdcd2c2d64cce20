"""A made-up carrier's tariff, as the Word file that its counsel might have kept."""

import io
from typing import Any

import docx
from django.core.files.base import ContentFile
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Inches

from tariffs.services import imports

STATE = "IA"
FILE_NAME = "Iowa access tariff.docx"
# Each page has its number, its revision, the revision that it cancels, and its effective date.
PAGES = (
    ("Title", "Original", "", "March 1, 2019"),
    ("1", "6th Revised", "5th Revised", "July 1, 2024"),
    ("13", "1st Revised", "Original", "May 1, 2021"),
    ("14", "3rd Revised", "2nd Revised", "July 1, 2024"),
)
RULES = (
    ("2.4.1", "Each bill is due thirty (30) days after the bill date."),
    ("2.4.2", "A late payment charge of 1.5% per month applies to any amount that is past due."),
    ("2.4.3", "The Customer must dispute a bill in writing within ninety (90) days of its date."),
    ("2.4.4", "If the Customer does not report a PIU, a default PIU of 50% applies."),
    ("2.4.5", "Access minutes are summed by end office, and rounded to the nearest minute."),
    ("2.4.6", "The Company's liability for any one outage shall not exceed $500.00."),
    ("2.4.7", "Charges for service that is out for 24 hours or more are credited."),
)
RATES = (
    ("Rate element", "Originating", "Terminating"),
    ("Local Switching, per access minute", "$0.030000", "$0.000000"),
    ("Information Surcharge, per 100 access minutes", "$0.050000", "$0.000000"),
    ("Tandem Switching, per access minute", "$0.005000", "$0.000700"),
)


def add_draft_import(carrier_name: str) -> None:
    file = ContentFile(build_document(carrier_name), name=FILE_NAME)
    imports.start_import(file=file, code="ia-access", state=STATE)


def build_document(carrier_name: str) -> bytes:
    document = docx.Document()
    writers = (_write_title, _write_check_sheet, _write_rules, _write_rates)
    for index, (page, write) in enumerate(zip(PAGES, writers, strict=True)):
        section = document.add_section() if index else document.sections[0]
        _write_header_and_footer(section, carrier_name, *page)
        write(document)
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _write_header_and_footer(
    section: Any, carrier_name: str, number: str, revision: str, cancels: str, effective: str
) -> None:
    name = "Title Page" if number == "Title" else f"Page {number}"
    section.header.is_linked_to_previous = section.footer.is_linked_to_previous = False
    section.header.paragraphs[0].text = f"{carrier_name}\t\tIowa Tariff No. 3"
    section.header.add_paragraph(f"\t\t{revision} {name}", "Header")
    if cancels:
        section.header.add_paragraph(f"\t\tCancels {cancels} {name}", "Header")
    section.footer.paragraphs[0].text = f"Issued: {effective}\t\tEffective: {effective}"
    section.footer.add_paragraph("\tIssued by: General Manager", "Footer")


def _add_heading(document: Any, text: str) -> None:
    paragraph = document.add_paragraph()
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
    paragraph.add_run(text).bold = True


def _add_numbered(document: Any, label: str, text: str) -> None:
    layout = document.add_paragraph(f"{label}\t{text}").paragraph_format
    layout.left_indent = Inches(0.5 * label.count("."))
    layout.first_line_indent = Inches(-0.5)


def _add_table(document: Any, rows: Any) -> None:
    table = document.add_table(len(rows), len(rows[0]), "Table Grid")
    for row, texts in zip(table.rows, rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            cell.text = text


def _write_title(document: Any) -> None:
    _add_heading(document, "INTRASTATE ACCESS SERVICE")
    document.add_paragraph("This made-up tariff is on file with the Iowa Utilities Board.")


def _write_check_sheet(document: Any) -> None:
    _add_heading(document, "CHECK SHEET")
    document.add_paragraph("Each page below is in effect at the revision shown.")
    _add_table(document, [("Page", "Revision"), *(page[:2] for page in PAGES)])


def _write_rules(document: Any) -> None:
    _add_heading(document, "SECTION 2 - REGULATIONS")
    _add_numbered(document, "2.4", "Billing and Payment")
    for label, text in RULES:
        _add_numbered(document, label, text)


def _write_rates(document: Any) -> None:
    _add_heading(document, "SECTION 3 - RATES")
    _add_numbered(document, "3.1", "Switched Access")
    _add_table(document, RATES)
    _add_numbered(document, "3.2", "Nonrecurring Charges")
    document.add_paragraph("Access Order, per order\t$80.00\t(R)")
