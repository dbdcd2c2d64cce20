import re
from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError

from common.errors import Refused
from tariffs.models import Filing, Paragraph, Tariff
from tariffs.services import checks, pages
from tariffs.services.book import pages_in_effect
from tariffs.services.tariffs import copy_template
from tests.support.company import figures
from tests.support.concurrency import at_once
from tests.support.drafting import BLENDED, Draft, repricing
from tests.support.transactions import rolled_back


def revisions_in_effect(draft, day):
    """Return the revision of each page of the draft's tariff on that day, by page number."""
    revisions = draft.do(pages_in_effect, tariff=draft.tariff, day=date.fromisoformat(day))
    return {page.number: page.revision for page in revisions}


def test_an_incomplete_or_misdated_draft_cannot_be_filed(mobius):
    with pytest.raises(Refused, match=r"has no pages\.\nThe filing has no issuing officer"):
        Draft(mobius, officer="").file()
    with pytest.raises(Refused, match="cannot take effect before it is issued"):
        Draft(mobius, notice=-1)
    with pytest.raises(Refused, match="Page 4 cannot take effect before Page 4, Revision 0"):
        repricing(mobius, on="2022-06-30").file()


def test_only_what_was_reviewed_is_filed(mobius):
    draft = repricing(mobius)
    api = mobius.api("tariff_admin")

    def fetch_review_hash():
        return api.get(f"/api/v1/filings/{draft.filing.pk}/checks/").json()["review_mark"]

    old_hash = fetch_review_hash()
    draft.save(draft.rate(**BLENDED), amount="0.4")
    with pytest.raises(Refused, match="changed since you reviewed"):
        draft.file(reviewed=old_hash)
    assert draft.file(reviewed=fetch_review_hash()).filing.status == "filed"


def test_two_drafts_of_one_page_are_never_merged(mobius):
    first = repricing(mobius, description="First")
    second = Draft(mobius, "2026-12-01")
    page = second.page("4")
    second.save(second.item(Paragraph), text="A single rate covers switching and transport.")
    assert "The draft “First” also includes Page 4" in second.warnings("shared_page")[0]

    first.file()
    with pytest.raises(Refused, match="is now Page 4, Revision 1, from “First”"):
        second.file()

    second.do(pages.keep_draft_text, page=page)
    assert second.problems() == []
    assert second.margins() == {"4": ["T", "R", "", ""]}
    second.do(pages.reset_page, page=page)
    assert second.margins() == {"4": ["", "", "", ""]}
    assert str(second.rate(**BLENDED).amount) == "0.0400000000"


def test_when_two_drafts_of_a_page_are_filed_at_once_one_is_refused(transactional_db, company):
    mobius = company("mobius-ne")
    drafts = [repricing(mobius, amount) for amount in ("0.04", "0.05")]

    def file(draft):
        try:
            return draft.file().filing.status
        except Refused as refusal:
            return "stale" if "no longer the latest" in str(refusal) else refusal

    assert sorted(at_once(file, drafts)) == ["filed", "stale"]


def test_a_filing_becomes_effective_on_its_effective_date(mobius):
    filing = repricing(mobius).file().filing
    assert [filing.stage_on(date(2026, 9, day)) for day in (15, 16)] == ["filed", "effective"]


def test_a_withdrawn_revision_never_takes_effect_and_its_number_is_not_used_again(mobius):
    draft = repricing(mobius).file()
    with pytest.raises(Refused, match="took effect on September 16, 2026"):
        draft.withdraw(date(2026, 9, 16))
    draft.withdraw(date(2026, 9, 15))
    assert revisions_in_effect(draft, "2026-10-01")["4"] == 0
    with pytest.raises(Refused, match="already been withdrawn"):
        draft.reject()
    with pytest.raises(DatabaseError, match="cannot change"), mobius.acting():
        Filing.objects.filter(status="withdrawn").update(status="filed")

    _, check_sheet, page, _ = repricing(mobius, "0.05").package()
    assert "Page 4, Revision 2 In lieu of Page 4, Revision 1 Superseding Revision 0" in page
    assert (
        "Page ii, Revision 3 In lieu of Page ii, Revision 2 Superseding Revision 1" in check_sheet
    )


def test_a_filing_that_another_builds_on_is_withdrawn_second(mobius):
    first = repricing(mobius).file()
    second = repricing(mobius, "0.05", "2026-12-01", description="Second").file()
    with pytest.raises(Refused, match="in “Second”, builds on this filing"):
        first.withdraw()
    second.withdraw()
    first.withdraw()
    assert revisions_in_effect(first, "2027-01-01")["4"] == 0


def test_a_withdrawal_may_not_bring_back_a_second_price(mobius):
    removal = Draft(mobius)
    removal.page("4")
    removal.remove(removal.rate(unit="query"))
    removal.file()
    replacement = Draft(mobius, "2026-12-01")
    replacement.add_rate(replacement.new_page("13"), element="toll_free_query", unit="query")
    replacement.file()

    with pytest.raises(Refused, match="would contradict itself"):
        removal.withdraw()
    assert mobius.fresh(removal.filing).status == "filed"


def test_a_rejection_credits_what_was_billed_under_it(mobius):
    draft = repricing(mobius).file()
    mobius.imports(mobius.call(6000, at="2026-09-20 12:00:00"))
    (line,) = mobius.bill().rows
    draft.reject(date(2026, 10, 5))

    assert str(line.amount) == "4.00"
    assert figures(mobius.bill("2026-10").rows, "rate", "amount") == [
        ("0.036", "3.60"),
        ("0.04", "-4.00"),
    ]
    cited_page = mobius.browser("customer").get(mobius.url(f"tariff-pages/{line.page_id}/"))
    assert "REJECTED" in cited_page.text
    assert mobius.api("customer").get(f"/api/v1/tariff-pages/{line.page_id}/").status_code == 200
    assert mobius.problems() == []


def test_a_canceled_page_leaves_the_tariff_and_its_number_can_be_reused(mobius):
    draft = Draft(mobius)
    draft.page("8", "cancelled")
    draft.file()
    assert "8" in revisions_in_effect(draft, "2026-09-15")
    assert "8" not in revisions_in_effect(draft, "2026-09-16")

    later = Draft(mobius, "2027-01-01")
    with pytest.raises(Refused, match="has no Page 8"):
        later.page("8")
    later.new_page("8")
    assert revisions_in_effect(later.file(), "2027-01-01")["8"] == 2


@pytest.mark.parametrize(
    ("amount", "notice", "expected_warning"),
    [("0.0001", 7, None), ("0.0001", 6, "needs 7"), ("1", 14, "needs 15"), ("1", 15, None)],
)
def test_an_interstate_filing_is_checked_against_the_federal_notice_period(
    mobius, amount, notice, expected_warning
):
    draft = Draft(mobius, state="", notice=notice)
    draft.page("2")
    draft.save(draft.rate(unit="query"), amount=amount)
    warnings = draft.warnings("notice")
    if expected_warning is None:
        assert warnings == []
    else:
        (warning,) = warnings
        assert expected_warning in warning
        assert "47 CFR 61.58" in warning


def test_a_states_notice_is_a_setting_and_a_past_date_produces_a_warning(mobius):
    draft = repricing(mobius, notice=9)
    assert "settings have no notice period" in draft.warnings("notice")[0]
    for days, count in ((10, 1), (9, 0)):
        mobius.change(draft.tariff, notice_days=days)
        assert len(draft.warnings("notice")) == count
    assert draft.warnings("backdated", date(2026, 9, 16)) == []
    assert "will be corrected" in draft.warnings("backdated", date(2026, 9, 17))[0]


def test_the_30_day_rule_counts_from_the_price_not_from_the_page(mobius):
    repricing(mobius, on="2026-09-01").file()
    reworded = Draft(mobius, "2026-09-20")
    reworded.page("4")
    reworded.save(reworded.item(Paragraph), text="A single rate covers switching and transport.")
    assert reworded.file().warnings("too_soon") == []

    (warning,) = repricing(mobius, "0.05", "2026-09-30").warnings("too_soon")
    assert "in effect for only 29 days" in warning
    assert warning.endswith("47 CFR 61.59")
    assert repricing(mobius, "0.05", "2026-10-01").warnings("too_soon") == []


def test_cavalier_2_3_1_c_refuses_a_second_change_within_30_days(company):
    cavalier = company("cavalier-nj")
    page = cavalier.revise_rates("2026-09-10", only={"amount": Decimal("0.006164")}, amount=1)
    draft = Draft(cavalier)
    draft.page(page.number, section=page.section)
    draft.save(draft.rate(amount=1), amount="2")
    (problem,) = draft.problems()
    assert problem.code == "too_soon"
    assert problem.citation.endswith("section 2.3.1")
    assert draft.warnings("too_soon") == []
    with pytest.raises(Refused, match="in effect for only 6 days"):
        draft.file()


def test_the_caps_that_the_filed_tariffs_exceed_today(mobius):
    def exceeded_caps(code, day=date(2026, 9, 1)):
        with mobius.acting(), rolled_back():
            tariff = Tariff.objects.filter(code=code).first() or copy_template(code=code)
            findings = checks.find_cap_warnings(tariff, day)
        assert all("47 CFR 51.907" in finding.citation for finding in findings)
        return sorted(re.search(r"federal cap on (\w+)", finding.text)[1] for finding in findings)

    assert exceeded_caps("interstate-example") == []
    assert exceeded_caps("mobius-ne") == ["tandem", "toll"]
    assert exceeded_caps("mosaic-nj") == ["end", "tandem", "toll"]
    assert exceeded_caps("cavalier-nj") == ["terminating"]
    assert exceeded_caps("twtelecom-mo") == ["end", "tandem", "terminating", "toll"]


def test_a_rate_at_the_cap_is_not_above_it(mobius):
    draft = repricing(mobius, "0.001")
    draft.save(draft.rate(unit="query"), amount="0.0002")
    assert draft.warnings("cap") == []
    draft.save(draft.rate(unit="query"), amount="0.00021")
    assert "The cap is $0.0002 per query" in draft.warnings("cap")[0]
