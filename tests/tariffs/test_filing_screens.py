"""These tests go through the screens for a filing as a tariff administrator would."""

from tariffs.models import Filing, PageRevision
from tests.support.drafting import BLENDED, Draft, repricing


def test_a_filing_started_from_a_page_opens_that_page_in_the_editor(mobius):
    with mobius.acting():
        page = PageRevision.objects.get(filing__tariff__state="NE", number="4")
        tariff_id = page.filing.tariff_id
    admin = mobius.browser("tariff_admin")
    url = mobius.url(f"filings/add/?page={page.pk}")

    assert f'value="{tariff_id}" selected' in admin.get(url).text
    details = {
        "tariff": tariff_id,
        "description": "New rates",
        "issued_on": "2100-01-01",
        "effective_on": "2100-02-01",
    }
    editor = admin.post(url, details, follow=True).text
    assert "Page 4, Revision 1" in editor
    assert "Schedule rate change" in editor
    assert "Add term" in editor
    assert "Change symbol" not in editor


def test_a_draft_shows_its_pages_checks_and_rate_changes(mobius):
    draft = repricing(mobius, officer="")
    admin = mobius.browser("tariff_admin")
    url = mobius.url(f"filings/{draft.filing.pk}/")
    with mobius.acting():
        page = PageRevision.objects.get(filing__tariff__state="NE", number="8")

    html = admin.post(f"{url}add/cancelled/", {"pages": [page.pk]}, follow=True).text
    assert "<td>Canceled</td>" in html
    assert "The filing has no issuing officer." in html
    assert "above the federal cap" in html
    assert "<h2>Rate changes</h2>" in html
    assert "cannot be filed until the errors above are corrected" in admin.get(f"{url}file/").text


def test_a_rate_form_opens_its_advanced_fields_only_when_one_is_set(mobius):
    draft = Draft(mobius)
    draft.page("4")
    admin = mobius.browser("tariff_admin")
    blended = admin.get(mobius.url(f"filings/rates/{draft.rate(**BLENDED).pk}/edit/")).text
    query = admin.get(mobius.url(f"filings/rates/{draft.rate(unit='query').pk}/edit/")).text

    assert '<details class="mb-3">' in blended
    assert '<details class="mb-3" open>' in query


def test_a_filing_is_withdrawn_or_rejected_with_a_reason(mobius):
    admin = mobius.browser("tariff_admin")
    for action, status in (
        ("withdraw", Filing.Status.WITHDRAWN),
        ("reject", Filing.Status.REJECTED),
    ):
        filing = repricing(mobius, on="2100-01-01").file().filing
        url = mobius.url(f"filings/{filing.pk}/{action}/")

        assert "Too early" in admin.post(url, {"note": "Too early"}, follow=True).text
        assert mobius.fresh(filing).status == status
