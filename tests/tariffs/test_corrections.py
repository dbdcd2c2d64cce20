"""A tariff that was copied from a released template is offered what the template has corrected.

tests/released/templates has the templates as they were released.
"""

import tomllib
from collections import Counter
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from tariffs import catalog
from tariffs.models import Filing, Rate, Tariff, Term
from tariffs.services import checks, filings
from tariffs.services.book import TariffBook
from tariffs.services.marking import MarkedFiling
from tariffs.template_corrections import load_corrections
from tests.support.drafting import BLENDED, Draft, repricing
from tests.support.stories.base import Refusal
from tests.support.stories.payments import PaymentStory
from tests.support.transactions import rolled_back

RELEASED = Path(__file__).parents[1] / "released" / "templates"
CODES = sorted(path.stem for path in RELEASED.glob("*.toml"))
DATES = {"issued_on": "2026-09-01", "effective_on": "2026-10-01", "officer": "General Manager"}


def released_template(code):
    fields = tomllib.loads((RELEASED / f"{code}.toml").read_text("utf-8"), parse_float=Decimal)
    return catalog.TariffTemplate(code=code, **fields)


class EarlierCopy(PaymentStory):
    def tariff(self, code):
        return next(each for each in self.listed("tariffs/") if each["code"] == code)

    def offered(self, code):
        offers = self.clerk.get(f"{self.tariff(code)['url']}corrections/").json()["results"]
        return [offer["key"] for offer in offers]

    def choose(self, code, step, keys, **dates):
        url = f"{self.tariff(code)['url']}{step}-corrections/"
        return self.send(self.company.api("tariff_admin"), url, keys=keys, **dates)

    def file(self, draft):
        with self.company.acting():
            filings.file_draft(filing=Filing.objects.get(pk=draft["id"]))


@pytest.fixture
def earlier(company, time_machine, monkeypatch):
    """Return a function that sets up a carrier as a released version would have."""

    def begin(code):
        with monkeypatch.context() as patch:
            patch.setattr(catalog, "get_template", released_template)
            carrier = company("mobius-ne" if code == "interstate-example" else code)
        with carrier.acting():
            Tariff.objects.update(settled_corrections=[])
        return EarlierCopy(carrier, time_machine).on("2026-09-01", scheduler=False)

    return begin


def contents(tariff):
    """Return what the tariff's latest pages say, whatever page or position each item has."""

    def describe(item):
        if isinstance(item, Term):
            return repr(item.rule)
        if isinstance(item, Rate):
            return item.element, item.unit, item.description, item.price_text, *item.installs
        return item.text

    pages = TariffBook(tariff).latest.values()
    return Counter(describe(item) for page in pages for item in page.items)


@pytest.mark.parametrize("code", CODES)
def test_filing_every_correction_gives_todays_template(earlier, company, code):
    with rolled_back():
        fresh = company("mobius-ne" if code == "interstate-example" else code)
        with fresh.acting():
            expected = contents(Tariff.objects.get(code=code))

    carrier = earlier(code)
    keys = carrier.offered(code)
    assert keys == [correction.key for correction in load_corrections(code)]
    draft = carrier.choose(code, "draft", keys, **DATES)
    with carrier.company.acting():
        assert checks.find_problems(MarkedFiling(Filing.objects.get(pk=draft["id"]))) == []
    carrier.file(draft)
    with carrier.company.acting():
        assert contents(Tariff.objects.get(code=code)) == expected
    assert carrier.offered(code) == []


def test_bills_stay_as_they_were_until_a_correction_takes_effect(earlier):
    ne = earlier("mobius-ne")
    for month in ("08", "09", "10"):
        ne.company.imports(ne.company.call(6000, f"2026-{month}-15 12:00:00", setup_seconds=600))
    draft = ne.choose("mobius-ne", "draft", ["setup-time"], **DATES)
    assert ne.company.bill("2026-08").total == Decimal("3.60")

    ne.file(draft)
    assert ne.company.bill("2026-09").total == Decimal("3.60")
    assert ne.company.bill("2026-10").total == Decimal("3.96")


def test_a_correction_keeps_the_carriers_own_edits(earlier):
    ne = earlier("mobius-ne")
    own = repricing(ne.company, "0.04", "2026-08-01")
    own.page("2")
    own.save(own.item(Term, key="due_date"), value={"days": 45})
    own.file()
    ne.file(ne.choose("mobius-ne", "draft", ne.offered("mobius-ne"), **DATES))

    later = Draft(ne.company, "2027-01-01")
    later.page("2")
    later.page("4")
    due_date = later.item(Term, key="due_date").rule
    assert (due_date.days, due_date.counts_from) == (45, "mailing")
    assert later.rate(**BLENDED).amount == Decimal("0.04")


def test_a_declined_correction_is_gone_but_one_in_a_deleted_draft_comes_back(earlier):
    ne = earlier("mobius-ne")
    ne.choose("mobius-ne", "decline", ["liability"])
    draft = ne.choose("mobius-ne", "draft", ["setup-time"], **DATES)
    assert {"liability", "setup-time"} & set(ne.offered("mobius-ne")) == set()
    with pytest.raises(Refusal, match="Choose from these corrections"):
        ne.choose("mobius-ne", "draft", ["liability"], **DATES)

    ne.company.api("tariff_admin").delete(draft["url"])
    assert "setup-time" in ne.offered("mobius-ne")


def test_the_home_page_leads_to_a_draft_of_the_checked_corrections(earlier):
    ne = earlier("mobius-ne")
    browser = ne.company.browser("tariff_admin")
    url = ne.company.url(f"tariffs/{ne.tariff('mobius-ne')['id']}/corrections/")
    assert url in browser.get(ne.company.url()).text
    assert "A bill is due 28 days after the day it is sent." in browser.get(url).text
    assert "Check at least one correction." in browser.post(url, DATES).text

    browser.post(url, DATES | {"keys": ["due-date"]})
    with ne.company.acting():
        draft = Filing.objects.get(corrections=["due-date"])
        assert (draft.is_draft, draft.effective_on) == (True, date(2026, 10, 1))


def test_a_new_copy_is_offered_nothing(mobius, time_machine):
    assert EarlierCopy(mobius, time_machine).offered("mobius-ne") == []
