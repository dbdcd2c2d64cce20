from bisect import bisect
from datetime import date

import pytest
from django.template.loader import render_to_string

from common.errors import Refused
from common.pdf.rendering import render_pdf
from tariffs.models import PageRevision, Paragraph, Tariff
from tariffs.printing import documents, sheets
from tariffs.services import tariffs
from tariffs.services.marking import MarkedFiling
from tests.support.drafting import Draft
from tests.support.outputs import pages_of


def print_tariff(draft, day):
    """Return the text of each sheet of the whole tariff as of that day."""
    pdf = draft.do(documents.render_tariff_pdf, tariff=draft.tariff, day=date.fromisoformat(day))
    return pages_of(pdf)


@pytest.fixture
def iowa_filing(mobius):
    """File a new Iowa tariff that has pages 1 and 2."""
    with mobius.acting():
        tariff = Tariff(code="iowa", name="Iowa No. 1", state="IA", regulator="The Board")
        tariffs.save_tariff(record=tariff)
    draft = Draft(mobius, "2026-01-01", state="IA", docket="Docket 1")
    for number in ("1", "2"):
        draft.add_rate(draft.new_page(number, title=f"Part {number}"), name=f"Port {number}")
    return draft.file()


def draft_increase(company, number, on):
    draft = Draft(company, on, state="IA")
    draft.page(number)
    draft.save(draft.rate(), amount="2")
    return draft


def test_a_first_filing_has_the_generated_pages_and_no_symbols(iowa_filing):
    letter, title, check_sheet, contents, legend, first_page, _ = iowa_filing.package()

    assert "Re: Iowa No. 1, Docket 1" in letter
    assert "access service within Iowa" in title
    assert (
        "i Original* ii Original* iii Original* iv Original* 1 Original* 2 Original*" in check_sheet
    )
    assert "Part 1 Page 1 Part 2 Page 2" in contents
    assert "(T)" in legend
    assert "(S)" not in legend
    assert "(N)" not in first_page
    assert "Example Telephone Iowa No. 1 Original Page 1" in first_page
    assert "Issued: November 22, 2025" in first_page
    assert "Effective: January 1, 2026" in first_page
    assert "Issued by General Manager PO Box 1" in first_page
    assert "Docket 1" in first_page


def test_the_whole_tariff_prints_as_of_a_date(iowa_filing, mobius):
    draft_increase(mobius, "2", "2026-09-16").file()
    draft_increase(mobius, "1", "2026-09-17")

    before = print_tariff(iowa_filing, "2026-09-15")
    after = print_tariff(iowa_filing, "2026-09-17")
    assert "$1.00" in before[5]
    assert "$2.00 (I)" in after[5]
    assert "1st Revised Page ii Cancels Original Page ii" in after[1]
    assert "ii 1st Revised* iii Original iv Original 1 Original 2 1st Revised*" in after[1]
    assert before[:1] + before[2:5] == after[:1] + after[2:5]
    with pytest.raises(Refused, match="was in effect on December 31, 2025"):
        print_tariff(iowa_filing, "2025-12-31")


def test_a_check_sheet_flags_pending_and_withdrawn_revisions(iowa_filing, mobius):
    later = draft_increase(mobius, "1", "2027-01-01").file()
    sooner = draft_increase(mobius, "2", "2026-10-01").file()
    as_filed = sooner.package()
    assert "1 1st Revised† 2 1st Revised*" in as_filed[1]
    assert "to take effect later: January 1, 2027" in as_filed[1]

    later.withdraw()
    mobius.change(mobius.carrier, name="Renamed", remit_to="Elsewhere")
    assert "1 1st Revised‡" in print_tariff(iowa_filing, "2027-01-01")[1]
    assert sooner.package() == as_filed


def test_the_overflow_check_agrees_with_the_pdf_to_the_line(iowa_filing, mobius):
    draft = Draft(mobius, state="IA")
    paragraph = draft.add_paragraph(draft.page("1"), "Line")

    def problems_with_lines(count):
        draft.save(paragraph, text="Line\n" * count)
        return [problem.code for problem in draft.problems()]

    too_many = bisect(range(64), [], key=problems_with_lines)
    assert problems_with_lines(too_many - 1) == []
    # The package has the letter, the check sheet, the page and its redline.
    assert len(draft.package()) == 4
    assert problems_with_lines(too_many) == ["overflow"]
    assert len(draft.package()) == 6
    with pytest.raises(Refused, match="Page 1 does not fit on one sheet"):
        draft.file()


def test_a_long_check_sheet_and_contents_continue_on_numbered_sheets(mobius):
    with mobius.acting():
        tariff = Tariff(code="iowa", name="W" * 120, state="IA", regulator="W" * 120)
        tariff.numbered_per_section = True
        tariff.issuer_address = "W " * 150
        tariffs.save_tariff(record=tariff)
        draft = Draft(mobius, state="IA", officer="W" * 120)
        PageRevision.objects.bulk_create(
            PageRevision(
                filing=draft.filing, section=999, number=f"100.{n}", title=f"{n} {'W ' * 9}"
            )
            for n in range(1, 70)
        )
        filing_sheets = sheets.build_filing_sheets(MarkedFiling(draft.filing))
        front = [sheet for sheet in filing_sheets if sheet.page is None]
        html = render_to_string("tariffs/print/document.html", {"sheets": front})

    assert [sheet.number for sheet in front] == ["i", "ii", "ii.1", "iii", "iii.1", "iii.2", "iv"]
    assert sum(len(sheet.rows) for sheet in front if sheet.kind == "check_sheet") == 69 + 7
    assert len(pages_of(render_pdf(html, stylesheet=documents.STYLESHEET))) == 7


def test_the_redline_marks_each_changed_word_and_escapes_html(mobius):
    draft = Draft(mobius, description="<i>Increase</i>", explanation="<img src=x> & more")
    page = draft.page("4")
    draft.save(
        draft.item(Paragraph), text="One blended rate covers <b>switching</b> and transport."
    )
    draft.save(draft.rate(amount="0.036"), amount="0.04")
    draft.remove(draft.rate(unit="query"))
    html = mobius.browser("auditor").get(mobius.url(f"filings/pages/{page.pk}/")).text

    assert "covers <del>switching</del> <ins>&lt;b&gt;switching&lt;/b&gt;</ins> and" in html
    assert "<del>$0.036</del> <ins>$0.04</ins>" in html
    assert "<del>Toll-free database query</del>" in html
    letter, _, sheet, redline = draft.package()
    assert "<i>Increase</i>" in letter
    assert "<img src=x> & more" in letter
    assert "per query $0.002224 None (D)" in letter
    assert "<b>switching</b>" in sheet
    assert "Discontinued (D)" in sheet
    assert "DRAFT" in sheet
    assert "$0.036" not in sheet
    assert "$0.036" in redline
