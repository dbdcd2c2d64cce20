from datetime import date

import pytest
from django.db import DatabaseError
from django.utils.html import escape

from common.errors import Refused
from common.money import price
from tariffs import catalog
from tariffs.models import Filing, PageRevision, Rate, Tariff, Term
from tariffs.services.book import pages_in_force
from tariffs.terms import KINDS, parse_term


def test_the_six_templates_between_them_state_every_kind_of_term():
    templates = catalog.templates()
    stated = {term.key for each in templates.values() for page in each.pages for term in page.terms}

    assert len(templates) == 6
    assert stated == set(KINDS)


@pytest.mark.parametrize("code", [code for code, each in catalog.templates().items() if each.state])
def test_a_customer_can_read_every_term_and_rate(company, code):
    carrier = company(code)
    with carrier.acting():
        tariff = Tariff.objects.get(code=code)
    shown = carrier.browser("customer").get(carrier.url(f"tariffs/{tariff.pk}/")).text

    for page in catalog.template(code).pages:
        for term in page.terms:
            assert escape(parse_term(term.key, term.value).text) in shown
        for rate in page.rates:
            assert escape(rate.name) in shown
            for amount in filter(None, (rate.amount, rate.additional_amount)):
                assert f"${price(amount)}" in shown


def test_a_terms_text_is_printed_from_its_value():
    assert parse_term("due_date", {"days": 28}).text == "A bill is due 28 days after its date."
    with pytest.raises(ValueError, match="dayz"):
        parse_term("due_date", {"days": 28, "dayz": 30})


def test_a_revision_replaces_its_page_from_its_effective_date(mobius):
    mobius.revise_rates("2026-09-16")

    def revisions(day):
        with mobius.acting():
            return [page.revision for page in pages_in_force(Tariff.objects.get(state="NE"), day)]

    assert revisions(date(2000, 1, 1)) == []
    assert revisions(date(2026, 9, 15)) == [0] * 8
    assert revisions(date(2026, 9, 16)) == [0, 0, 0, 1, 0, 0, 0, 0]


def test_pages_sort_and_are_named_as_filings_do():
    filing = Filing(tariff=Tariff(page_word="Sheet"))
    pages = [PageRevision(filing=filing, number=n) for n in ("16", "15.10", "15", "15.9", "2")]

    in_order = sorted(pages, key=lambda page: page.place)
    assert [page.number for page in in_order] == ["2", "15", "15.9", "15.10", "16"]
    assert PageRevision(filing=filing, number="15", revision=22).label == "22nd Revised Sheet 15"


@pytest.mark.parametrize(
    "write",
    [
        lambda: Rate.objects.update(name="Other"),
        lambda: Rate.objects.create(page=PageRevision.objects.first(), position=9, amount=1),
        lambda: Term.objects.all().delete(),
        lambda: PageRevision.objects.update(title="Other"),
        lambda: Filing.objects.update(effective_on=date(2030, 1, 1)),
        lambda: Filing.objects.update(status="draft"),
    ],
)
def test_what_is_filed_is_frozen(mobius, write):
    with pytest.raises(DatabaseError, match="cannot change"), mobius.acting():
        write()


def test_a_carrier_has_one_tariff_in_a_state(company):
    with pytest.raises(Refused, match=r"already has its New Jersey tariff \(mosaic-nj\)"):
        company("mosaic-nj").add_tariff("cavalier-nj")
