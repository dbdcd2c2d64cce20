from django.test import Client

from tariffs.services.tariffs import copy_template
from tests.support.drafting import Draft
from tests.support.pdfs import pages_of

SITE = "/tariffs/example/mobius-ne/"


def test_anyone_can_read_a_tariff_as_of_a_date_with_each_pages_history(mobius):
    page = mobius.revise_rates("2026-09-16", only={"unit": "query"}, amount=7)
    anyone = Client()
    before, after = (anyone.get(f"{SITE}?as_of=2026-09-{day}").text for day in (15, 16))

    assert SITE in anyone.get("/tariffs/example/").text
    assert ("$7.00" in before, "takes effect on September 16" in before) == (False, True)
    assert ("$7.00" in after, "/c/example" in after) == (True, False)
    history = anyone.get(f"{SITE}pages/{page.pk}/").text
    assert ("Jul 1, 2022 to Sep 15, 2026" in history, "From Sep 16, 2026" in history) == (1, 1)
    assert "$7.00" in anyone.get(f"{SITE}filings/{page.filing_id}/").text
    assert "$7.00" in pages_of(anyone.get(f"{SITE}filings/{page.filing_id}/pdf/").content)[0]
    assert "$7.00 (I)" in pages_of(anyone.get(f"{SITE}pdf/?as_of=2026-09-16").content)[7]


def test_no_draft_shows_even_to_its_own_author(mobius):
    draft = Draft(mobius, "2026-01-01", description="Secret")
    page = draft.new_page("9", title="Secret")
    draft.do(copy_template, code="mosaic-ny", name="Secret", as_draft=True)
    author = mobius.browser("tariff_admin")

    for path in ("/tariffs/example/", f"{SITE}?as_of=2100-01-01"):
        assert "Secret" not in author.get(path).text
    filing = f"{SITE}filings/{draft.filing.pk}/"
    for path in (filing, f"{filing}pdf/", f"{SITE}pages/{page.pk}/", "/tariffs/example/mosaic-ny/"):
        assert author.get(path).status_code == 404


def test_one_carriers_site_has_nothing_of_anothers(mobius, company):
    page = company("mobius-ne", slug="other").revise_rates("2026-09-16")
    for path in (f"{SITE}pages/{page.pk}/", f"{SITE}filings/{page.filing_id}/", "/tariffs/nobody/"):
        assert Client().get(path).status_code == 404


def test_a_date_that_cannot_be_used(mobius):
    anyone = Client()
    for junk in ("soon", "0001-01-01", "9999-12-31", "%00"):
        assert "errorlist" in anyone.get(f"{SITE}?as_of={junk}").text
        assert anyone.get(f"{SITE}pdf/?as_of={junk}").status_code == 400
    assert "No page of" in anyone.get(f"{SITE}pdf/?as_of=1990-01-01").text
    assert anyone.post(SITE).status_code == 405


def test_each_visitor_has_its_own_limit_each_minute(mobius, settings, time_machine):
    time_machine.move_to("2026-10-01T12:00:45+00:00", tick=False)
    settings.PUBLIC_PAGES_A_MINUTE = 2
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = 1

    def visit(address):
        return Client().get("/tariffs/example/", headers={"X-Forwarded-For": address})

    assert [visit(f"2001:db8::{n}").status_code for n in (1, 2, 3)] == [200, 200, 429]
    assert visit("192.0.2.1, 2001:db8::1")["Retry-After"] == "15"
    assert visit("192.0.2.1").status_code == 200
    time_machine.shift(15)
    assert visit("2001:db8::1").status_code == 200


def test_pdfs_are_limited_for_each_visitor_and_for_all(mobius, settings, time_machine):
    time_machine.move_to("2026-10-01T12:00:45+00:00", tick=False)
    settings.PUBLIC_PDFS_A_MINUTE = 1

    def status(visitor, path=f"{SITE}filings/0/pdf/"):
        return Client(REMOTE_ADDR=f"192.0.2.{visitor}").get(path).status_code

    assert [status(1), status(1, f"{SITE}pdf/"), status(1, SITE)] == [404, 429, 200]
    assert [status(visitor) for visitor in range(2, 7)] == [404, 404, 404, 404, 429]
