from datetime import date

import pytest
from django.db import DatabaseError
from django.utils.html import escape

from common.errors import Refused
from common.money import price
from tariffs import catalog
from tariffs.models import Filing, PageRevision, Rate, Tariff, Term
from tariffs.services.book import pages_in_effect
from tariffs.terms import parse_term

STATE_TEMPLATES = [code for code, template in catalog.load_templates().items() if template.state]


@pytest.mark.parametrize("code", STATE_TEMPLATES)
def test_a_customer_can_read_every_term_and_rate(company, code):
    carrier = company(code)
    with carrier.acting():
        tariff = Tariff.objects.get(code=code)
    html = carrier.browser("customer").get(carrier.url(f"tariffs/{tariff.pk}/")).text

    for page in catalog.get_template(code).pages:
        for term in page.terms:
            assert escape(parse_term(term.key, term.value).text) in html
        for rate in page.rates:
            assert escape(rate.name) in html
            for amount in (rate.amount, rate.additional_amount):
                if amount:
                    assert f"${price(amount)}" in html


def test_a_revision_replaces_its_page_from_its_effective_date(mobius):
    mobius.revise_rates("2026-09-16")

    def revisions(day):
        with mobius.acting():
            return [page.revision for page in pages_in_effect(Tariff.objects.get(state="NE"), day)]

    assert revisions(date(2000, 1, 1)) == []
    assert revisions(date(2026, 9, 15)) == [0] * 12
    assert revisions(date(2026, 9, 16)) == [0, 0, 0, 1, *[0] * 8]


def test_pages_are_sorted_and_labeled_by_tariff_conventions():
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
def test_the_database_refuses_any_change_to_what_is_filed(mobius, write):
    with pytest.raises(DatabaseError, match="cannot change"), mobius.acting():
        write()


def test_a_carrier_has_one_tariff_in_a_state(company):
    with pytest.raises(Refused, match=r"already has its New Jersey tariff \(mosaic-nj\)"):
        company("mosaic-nj").add_tariff("cavalier-nj")
