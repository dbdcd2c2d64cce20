from bisect import bisect
from datetime import date

import pytest
from django.template.loader import render_to_string

from common.errors import Refused
from common.pdf.rendering import render_pdf
from tariffs.models import PageRevision, Paragraph, Tariff
from tariffs.printing import documents, sheets
from tariffs.services import tariffs
from tariffs.services.marking import Marked
from tests.support.drafting import Draft
from tests.support.pdfs import pages_of


def printed(draft, day):
    return pages_of(
        draft.do(documents.tariff_pdf, tariff=draft.tariff, day=date.fromisoformat(day))
    )


@pytest.fixture
def small(mobius):
    """A filed tariff of pages 1 and 2."""
    with mobius.acting():
        tariff = Tariff(code="iowa", name="Iowa No. 1", state="IA", regulator="The Board")
        tariffs.save_tariff(record=tariff)
    draft = Draft(mobius, "2026-01-01", state="IA", docket="Docket 1")
    for number in "12":
        draft.add_rate(draft.new_page(number, title=f"Part {number}"), name=f"Port {number}")
    return draft.file()


def raising(company, number, on):
    draft = Draft(company, on, state="IA")
    draft.page(number)
    draft.save(draft.rate(), amount="2")
    return draft


def test_a_first_filing_has_the_generated_pages_and_no_symbols(small):
    letter, title, check_sheet, contents, legend, first, _ = small.package()

    assert "Re: Iowa No. 1, Docket 1" in letter
    assert "access service within Iowa" in title
    assert (
        "i Original* ii Original* iii Original* iv Original* 1 Original* 2 Original*" in check_sheet
    )
    assert "Part 1 Page 1 Part 2 Page 2" in contents
    assert ("(T)" in legend, "(S)" in legend) == (True, False)
    assert "(N)" not in first
    for part in (
        *("Example Telephone Iowa No. 1 Original Page 1", "Issued: November 22, 2025"),
        *("Effective: January 1, 2026", "Issued by General Manager PO Box 1", "Docket 1"),
    ):
        assert part in first


def test_the_whole_tariff_as_of_a_date(small, mobius):
    raising(mobius, "2", "2026-09-16").file()
    raising(mobius, "1", "2026-09-17")

    before, after = printed(small, "2026-09-15"), printed(small, "2026-09-17")
    assert ("$1.00" in before[5], "$2.00 (I)" in after[5]) == (True, True)
    assert "1st Revised Page ii Cancels Original Page ii" in after[1]
    assert "ii 1st Revised* iii Original iv Original 1 Original 2 1st Revised*" in after[1]
    assert before[:1] + before[2:5] == after[:1] + after[2:5]
    with pytest.raises(Refused, match="was in force on December 31, 2025"):
        printed(small, "2025-12-31")


def test_a_check_sheet_says_what_is_still_to_come_or_has_fallen(small, mobius):
    later = raising(mobius, "1", "2027-01-01").file()
    sooner = raising(mobius, "2", "2026-10-01").file()
    as_filed = sooner.package()
    assert "1 1st Revised† 2 1st Revised*" in as_filed[1]
    assert "to take effect later: January 1, 2027" in as_filed[1]

    later.withdraw()
    mobius.change(mobius.carrier, name="Renamed", remit_to="Elsewhere")
    assert "1 1st Revised‡" in printed(small, "2027-01-01")[1]
    assert sooner.package() == as_filed


def test_the_last_line_that_fits_and_the_first_that_does_not(small, mobius):
    draft = Draft(mobius, state="IA")
    paragraph = draft.add_paragraph(draft.page("1"), "Line")

    def with_lines(count):
        draft.save(paragraph, text="Line\n" * count)
        return [each.code for each in draft.problems()]

    too_many = bisect(range(64), [], key=with_lines)
    # The letter, the check sheet, the page and its redline.
    assert (with_lines(too_many - 1), len(draft.package())) == ([], 4)
    assert (with_lines(too_many), len(draft.package())) == (["overflow"], 6)
    with pytest.raises(Refused, match="Page 1 does not fit on one sheet"):
        draft.file()


def test_a_long_check_sheet_and_contents_run_on_to_numbered_sheets(mobius):
    with mobius.acting():
        tariff = Tariff(code="iowa", name="W" * 120, state="IA", regulator="W" * 120)
        tariff.numbered_per_section, tariff.issuer_address = True, "W " * 150
        tariffs.save_tariff(record=tariff)
        draft = Draft(mobius, state="IA", officer="W" * 120)
        PageRevision.objects.bulk_create(
            PageRevision(
                filing=draft.filing, section=999, number=f"100.{n}", title=f"{n} {'W ' * 9}"
            )
            for n in range(1, 70)
        )
        front = [each for each in sheets.of_filing(Marked(draft.filing)) if each.page is None]
        html = render_to_string("tariffs/print/document.html", {"sheets": front})

    assert [each.number for each in front] == ["i", "ii", "ii.1", "iii", "iii.1", "iii.2", "iv"]
    assert sum(len(each.rows) for each in front if each.kind == "check_sheet") == 69 + 7
    assert len(pages_of(render_pdf(html, stylesheet=documents.STYLESHEET))) == 7


def test_the_redline_shows_each_word_and_keeps_text_as_text(mobius):
    draft = Draft(mobius, description="<i>Dearer</i>", explanation="<img src=x> & more")
    page = draft.page("4")
    draft.save(
        draft.item(Paragraph), text="One blended rate covers <b>switching</b> and transport."
    )
    draft.save(draft.rate(amount="0.036"), amount="0.04")
    draft.remove(draft.rate(unit="query"))
    shown = mobius.browser("auditor").get(mobius.url(f"filings/pages/{page.pk}/")).text

    assert "covers <del>switching</del> <ins>&lt;b&gt;switching&lt;/b&gt;</ins> and" in shown
    assert "<del>$0.036</del> <ins>$0.04</ins>" in shown
    assert "<del>Toll-free database query</del>" in shown
    letter, _, sheet, redline = draft.package()
    assert ("<i>Dearer</i>" in letter, "<img src=x> & more" in letter) == (True, True)
    assert "per query $0.002224 None (D)" in letter
    assert ("<b>switching</b>" in sheet, "Discontinued (D)" in sheet) == (True, True)
    assert ("DRAFT" in sheet, "$0.036" in sheet, "$0.036" in redline) == (True, False, True)
