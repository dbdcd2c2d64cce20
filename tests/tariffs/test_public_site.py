from django.test import Client

from tariffs.services.tariffs import copy_template
from tests.support.drafting import Draft
from tests.support.outputs import pages_of

SITE = "/tariffs/example/mobius-ne/"


def test_anyone_can_read_a_tariff_as_of_a_date_with_each_pages_history(mobius):
    page = mobius.revise_rates("2026-09-16", only={"unit": "query"}, amount=7)
    visitor = Client()
    before = visitor.get(f"{SITE}?as_of=2026-09-15").text
    after = visitor.get(f"{SITE}?as_of=2026-09-16").text

    assert SITE in visitor.get("/tariffs/example/").text
    assert "$7.00" not in before
    assert "takes effect on September 16" in before
    assert "$7.00" in after
    assert "/c/example" not in after
    history = visitor.get(f"{SITE}pages/{page.pk}/").text
    assert "Jul 1, 2022 to Sep 15, 2026" in history
    assert "From Sep 16, 2026" in history
    assert "$7.00" in visitor.get(f"{SITE}filings/{page.filing_id}/").text
    assert "$7.00" in pages_of(visitor.get(f"{SITE}filings/{page.filing_id}/pdf/").content)[0]
    assert "$7.00 (I)" in pages_of(visitor.get(f"{SITE}pdf/?as_of=2026-09-16").content)[7]


def test_no_draft_shows_even_to_its_own_author(mobius):
    draft = Draft(mobius, "2026-01-01", description="Secret")
    page = draft.new_page("13", title="Secret")
    draft.do(copy_template, code="mosaic-ny", name="Secret", as_draft=True)
    author = mobius.browser("tariff_admin")

    for path in ("/tariffs/example/", f"{SITE}?as_of=2100-01-01"):
        assert "Secret" not in author.get(path).text
    filing = f"{SITE}filings/{draft.filing.pk}/"
    for path in (filing, f"{filing}pdf/", f"{SITE}pages/{page.pk}/", "/tariffs/example/mosaic-ny/"):
        assert author.get(path).status_code == 404


def test_one_carriers_site_shows_nothing_from_another_carrier(mobius, company):
    page = company("mobius-ne", slug="other").revise_rates("2026-09-16")
    for path in (f"{SITE}pages/{page.pk}/", f"{SITE}filings/{page.filing_id}/", "/tariffs/nobody/"):
        assert Client().get(path).status_code == 404


def test_an_invalid_date_is_refused(mobius):
    visitor = Client()
    for bad_date in ("soon", "0001-01-01", "9999-12-31", "%00"):
        assert "errorlist" in visitor.get(f"{SITE}?as_of={bad_date}").text
        assert visitor.get(f"{SITE}pdf/?as_of={bad_date}").status_code == 400
    assert "No page of" in visitor.get(f"{SITE}pdf/?as_of=1990-01-01").text
    assert visitor.post(SITE).status_code == 405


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
