import re
from datetime import date
from decimal import Decimal

import pytest

from common.errors import Refused
from tariffs import catalog
from tariffs.forms.terms import TermForm
from tariffs.models import Paragraph, Rate, Term
from tariffs.printing import documents
from tariffs.services import checks, items, pages, tariffs
from tariffs.services.book import TariffBook, load_filing_pages
from tariffs.services.freezing import freeze_draft
from tariffs.services.marking import MarkedFiling
from tests.support import outputs
from tests.support.drafting import Draft


@pytest.fixture
def draft(mobius):
    return Draft(mobius)


@pytest.mark.parametrize(
    ("first", "second", "overlaps"),
    [
        ({}, {}, True),
        ({}, {"direction": "terminating"}, True),
        ({"direction": "originating"}, {"direction": "terminating"}, False),
        ({}, {"call_types": ["wireless"]}, False),
        ({"call_types": ["500", "700"]}, {"call_types": ["700"]}, True),
        ({"routes": ["direct"]}, {"routes": ["own_tandem"]}, False),
        ({"miles_to": 25}, {"miles_over": 25}, False),
        ({"miles_to": 25}, {"miles_over": 24}, True),
        ({"last_day": date(2027, 6, 30)}, {"first_day": date(2027, 7, 1)}, False),
        ({"last_day": date(2027, 7, 1)}, {"first_day": date(2027, 7, 1)}, True),
        ({}, {"unit": "minute_mile"}, True),
        ({"unit": "month"}, {"unit": "each"}, False),
        ({}, {"name": "Another element"}, False),
    ],
)
def test_two_rates_of_one_element_are_refused_only_if_they_overlap(draft, first, second, overlaps):
    page = draft.new_page("13")
    draft.add_rate(page, **first)
    if overlaps:
        with pytest.raises(Refused, match="Two rates would price the same thing at once: Port"):
            draft.add_rate(page, **second)
    else:
        draft.add_rate(page, **second)
    assert len(draft.margins()["13"]) == (1 if overlaps else 2)


def test_an_overlap_with_a_page_outside_the_filing_is_refused(draft):
    page = draft.new_page("13")
    with pytest.raises(Refused, match=r"\(originating\) on Page 4 and .* on Page 13"):
        draft.add_rate(page, name="blended switched ACCESS", direction="originating")
    with pytest.raises(Refused, match="on Page 4 and Port on Page 13"):
        draft.add_rate(page, None, pricing="mirrored")
    with pytest.raises(Refused, match="“When payment is due” would be stated twice, on Page 2 and"):
        draft.add_term(page, "due_date", days=30)


def test_an_overlap_that_arises_later_blocks_the_filing(draft):
    old_page = draft.page("4")
    draft.save(draft.rate(unit="query"), page=draft.new_page("13"))
    draft.do(pages.remove_page, record=old_page)
    assert [problem.code for problem in draft.problems()] == ["overlap"]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"amount": None}, "amount"),
        ({"amount": "-1"}, "amount"),
        ({"amount": "0.00000000001"}, "amount"),
        ({"pricing": "icb"}, "amount"),
        ({"additional_amount": Decimal(1)}, "additional_amount"),
        ({"miles_over": 5, "miles_to": 5}, "miles_to"),
        ({"first_day": date(2027, 1, 2), "last_day": date(2027, 1, 1)}, "last_day"),
        ({"last_day": date.max}, "last_day"),
        ({"unit": "query", "direction": "terminating"}, "unit"),
        ({"name": "…"}, "element"),
    ],
)
def test_an_invalid_rate_is_refused_beside_its_field(draft, fields, field):
    with pytest.raises(Refused) as refusal:
        draft.add_rate(draft.new_page("13"), **fields)
    assert list(refusal.value.fields) == [field]


def test_the_interstate_tariff_cannot_mirror_itself(mobius):
    draft = Draft(mobius, state="")
    with pytest.raises(Refused, match="cannot mirror itself"):
        draft.add_rate(draft.new_page("13"), None, pricing="mirrored", element="port")


def test_gaps_in_coverage_produce_warnings(draft):
    page = draft.page("4")
    assert draft.warnings("gap") == []
    draft.save(draft.rate(amount=0), routes=["direct"])
    draft.save(draft.rate(unit="query"), last_day=date(2027, 6, 30))
    draft.add_rate(page, miles_to=10, direction="originating")
    draft.add_rate(page, miles_over=25, miles_to=50, direction="originating")

    assert draft.warnings("gap") == [
        "Toll-free database query (originating; toll-free calls; through June 30, 2027) is "
        "followed by no rate.",
        "No rate applies to these minutes (terminating; tandem), so they will be unrated.",
        "Port has no rate over 10 and up to 25 miles.",
        "Port has no rate over 50 miles.",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("99",), "The tariff has no Page 99"),
        (("4", "new"), "already has Page 4, Revision 0"),
        (("4", "entered"), "already has Page 4, Revision 0"),
        (("15a", "new"), "like 15.1 for a page between"),
        (("15.0", "new"), "like 15.1 for a page between"),
        (("", "new"), "like 15.1 for a page between"),
        (("2",), "already includes that page"),
    ],
)
def test_a_page_with_an_unusable_number_is_refused(draft, arguments, message):
    draft.page("2")
    with pytest.raises(Refused, match=message):
        draft.page(*arguments, title="More")


def test_pages_numbered_per_section_need_their_section(company):
    draft = Draft(company("cavalier-nj"))
    with pytest.raises(Refused, match="numbered per section"):
        draft.new_page("1.1")
    assert draft.new_page("1.1", section=3).label == "Section 3, Original Page 1.1"


def test_a_blank_tariff_takes_pages_at_their_current_revisions(mobius):
    admin = mobius.browser("tariff_admin")
    settings = {
        "name": "Iowa No. 1",
        "code": "iowa",
        "state": "IA",
        "regulator": "The Board",
        "page_word": "Leaf",
        "revision_style": "ordinal",
        "more_symbols": "Z",
    }
    assert admin.post(mobius.url("tariffs/start/"), settings).status_code == 302

    first = Draft(mobius, "2020-01-01", state="IA")
    entered = {"number": "15", "revision": "3", "title": "Rates"}
    admin.post(mobius.url(f"filings/{first.filing.pk}/add/entered/"), entered)
    with mobius.acting():
        first.add_rate(first.filing.pages.get())
    assert first.tariff.symbols == "CDIMNRTZ"
    assert len(first.warnings("missing_term")) == 4
    assert first.warnings("backdated") == []
    assert first.file().margins() == {"15": [""]}

    second = Draft(mobius, state="IA")
    second.page("15")
    second.save(second.rate(), amount="2")
    assert "4th Revised Leaf 15 Cancels 3rd Revised Leaf 15" in second.package()[2]


def test_a_tariffs_style_is_fixed_once_it_is_filed_and_its_old_name_stays_on_old_pages(mobius):
    api = mobius.api("tariff_admin")
    results = api.get("/api/v1/tariffs/").json()["results"]
    url = next(tariff["url"] for tariff in results if tariff["state"])

    assert list(api.patch(url, {"page_word": "Leaf"}).json()["error"]["details"]) == ["page_word"]
    assert "stays on record" in api.delete(url).json()["error"]["message"]
    assert api.patch(url, {"name": "Tariff No. 2"}).status_code == 200
    mobius.revise_rates("2026-09-16")
    citations = [page["citation"] for page in api.get("/api/v1/tariff-pages/").json()["results"]]
    expected = {"Nebraska Access Tariff, Page 4, Revision 0", "Tariff No. 2, Page 4, Revision 1"}
    assert expected < set(citations)


def test_a_template_copied_as_a_draft_is_hidden_and_can_be_deleted(mobius):
    api = mobius.api("tariff_admin")
    copied = api.post("/api/v1/tariffs/", {"template": "mosaic-ny", "as_draft": True}).json()

    assert mobius.api("customer").get(copied["url"]).status_code == 404
    assert api.delete(copied["url"]).status_code == 204


@pytest.mark.parametrize("code", catalog.load_templates())
def test_a_template_passes_the_editors_checks_and_prints_each_page_on_one_sheet(company, code):
    carrier = company("mosaic-ny" if code == "mobius-ne" else "mobius-ne", federal=False)
    with carrier.acting():
        tariff = tariffs.copy_template(code=code, as_draft=True)
        for filing in tariff.filings.all():
            for page in load_filing_pages(filing):
                for item in page.items:
                    items.check_item(item)
                    item.clean_fields(exclude=["carrier", "page"])
            freeze_draft(MarkedFiling(filing))
        history = TariffBook(tariff).history()
        assert list(checks.find_conflicts(history)) == []
        pdf = documents.render_tariff_pdf(tariff, date(2026, 9, 1))

    assert outputs.page_count(pdf) == 4 + len(history)
    assert re.search("Check every rate and term|made up", outputs.face_of(pdf))


def test_every_term_of_every_template_survives_its_form(draft):
    page = draft.new_page("13")
    distinct_terms = {
        (term.key, repr(term.value)): term
        for template in catalog.load_templates().values()
        for template_page in template.pages
        for term in template_page.terms
    }
    with draft.company.acting():
        for source in distinct_terms.values():
            term = Term(pk=1, page=page, position=0, key=source.key, value=source.value)
            original_rule = term.rule
            displayed_values = {
                field.name: field.value()
                for field in TermForm(instance=term)
                if field.value() is not None
            }
            form = TermForm(data=displayed_values, instance=term)
            assert form.errors == {}
            assert term.rule == original_rule


def test_a_terms_form_changes_its_text_and_the_bill_together(draft, mobius):
    draft.page("2")
    url = mobius.url(f"filings/terms/{draft.item(Term, key='due_date').pk}/edit/")
    admin = mobius.browser("tariff_admin")

    assert "less than or equal to 1000" in admin.post(url, {"days": 5000}).text
    assert "due 45 days after" in admin.post(url, {"days": 45, "preview": 1}).text
    assert draft.item(Term, key="due_date").value["days"] == 28
    admin.post(url, {"days": 45})
    assert "A bill is due 45 days after its date. (C)" in draft.file().package()[2]

    mobius.imports(mobius.call(6000))
    assert mobius.bill().due_date == date(2026, 11, 15)


@pytest.mark.parametrize(
    ("typed", "amount"),
    [("$1,250.00", "1250"), (" .5", "0.5"), ("0,036", None), ("1,25", None), ("1e-30", None)],
)
def test_a_price_is_read_as_people_type_it(draft, mobius, typed, amount):
    url = mobius.url(f"filings/pages/{draft.new_page('13').pk}/add/rate/")
    form = {"name": "Access order", "unit": "each", "pricing": "fixed", "amount": typed}
    mobius.browser("tariff_admin").post(url, form)
    with mobius.acting():
        saved = list(Rate.objects.filter(element="access_order").values_list("amount", flat=True))
    assert saved == ([Decimal(amount)] if amount else [])


def test_a_paragraph_is_offered_the_next_number_and_goes_where_it_is_put(draft, mobius):
    page = draft.new_page("13")
    admin = mobius.browser("tariff_admin")
    draft.add_paragraph(page, "Last.", section="9.1.9")
    url = mobius.url(f"filings/pages/{page.pk}/add/paragraph/")

    assert re.search(r'name="section" value="9\.1\.10"', admin.get(url).text)
    admin.post(url, {"text": "First.", "place": f"{page.pk}-0"})
    assert draft.item(Paragraph, position=0).text == "First."
    admin.post(mobius.url(f"filings/paragraphs/{draft.item(Paragraph, position=0).pk}/shift/"))
    assert draft.item(Paragraph, position=1).text == "First."


def test_nothing_on_a_filed_page_can_be_edited(draft, mobius):
    page = draft.page("4")
    rate = draft.save(draft.rate(unit="query"), amount="1")
    page_in_other_draft = Draft(mobius).new_page("13")
    with pytest.raises(Refused, match="same filing"):
        draft.save(rate, page=page_in_other_draft)
    draft.file()

    for edit in (
        lambda: draft.save(rate, amount="2"),
        lambda: draft.save(rate, page=page_in_other_draft),
        lambda: draft.remove(rate),
        lambda: draft.page("2"),
        lambda: draft.do(pages.remove_page, record=page),
        lambda: draft.do(items.move_item, item=rate, by=-1),
        lambda: draft.do(items.choose_symbol, item=rate, letters="CI"),
        draft.file,
    ):
        with pytest.raises(Refused, match="has been filed, so it cannot change"):
            edit()
