import re
from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError

from common.errors import Refused
from tariffs.models import Filing, Paragraph, Tariff
from tariffs.services import checks, pages
from tariffs.services.book import pages_in_force
from tariffs.services.tariffs import copy_template
from tests.support.company import figures
from tests.support.concurrency import at_once
from tests.support.drafting import BLENDED, Draft, repricing
from tests.support.routes import undone


def in_force(draft, day):
    pages = draft.do(pages_in_force, tariff=draft.tariff, day=date.fromisoformat(day))
    return {page.number: page.revision for page in pages}


def test_what_stops_a_filing(mobius):
    with pytest.raises(Refused, match=r"It holds no page\.\nIt names no issuing officer"):
        Draft(mobius, officer="").file()
    with pytest.raises(Refused, match="cannot take effect before it is issued"):
        Draft(mobius, notice=-1)
    with pytest.raises(Refused, match="Page 4 cannot take effect before Page 4, Revision 0"):
        repricing(mobius, on="2022-06-30").file()


def test_only_what_was_reviewed_is_filed(mobius):
    draft, api = repricing(mobius), mobius.api("tariff_admin")

    def mark():
        return api.get(f"/api/v1/filings/{draft.filing.pk}/checks/").json()["review_mark"]

    seen = mark()
    draft.save(draft.rate(**BLENDED), amount="0.4")
    with pytest.raises(Refused, match="changed since you looked"):
        draft.file(reviewed=seen)
    assert draft.file(reviewed=mark()).filing.status == "filed"


def test_two_drafts_of_one_page_are_never_merged(mobius):
    first, second = repricing(mobius, description="First"), Draft(mobius, "2026-12-01")
    page = second.page("4")
    second.save(second.item(Paragraph), text="A single rate covers switching and transport.")
    assert "The draft “First” holds Page 4 too" in second.warnings("shared_page")[0]

    first.file()
    with pytest.raises(Refused, match="is now Page 4, Revision 1, from “First”"):
        second.file()

    second.do(pages.keep_own_text, page=page)
    assert (second.problems(), second.margins()) == ([], {"4": ["T", "R", "", ""]})
    second.do(pages.start_again, page=page)
    assert second.margins() == {"4": ["", "", "", ""]}
    assert str(second.rate(**BLENDED).amount) == "0.0400000000"


def test_of_two_filed_at_once_one_is_refused(transactional_db, company):
    mobius = company("mobius-ne")
    drafts = [repricing(mobius, amount) for amount in ("0.04", "0.05")]

    def file(draft):
        try:
            return draft.file().filing.status
        except Refused as refusal:
            return "stale" if "no longer the latest" in str(refusal) else refusal

    assert sorted(at_once(file, drafts)) == ["filed", "stale"]


def test_it_goes_from_filed_to_effective_by_its_date(mobius):
    filing = repricing(mobius).file().filing
    assert [filing.stage_on(date(2026, 9, day)) for day in (15, 16)] == ["filed", "effective"]


def test_a_withdrawn_revision_never_holds_and_its_number_is_not_used_again(mobius):
    draft = repricing(mobius).file()
    with pytest.raises(Refused, match="took effect on September 16, 2026"):
        draft.withdraw(date(2026, 9, 16))
    draft.withdraw(date(2026, 9, 15))
    assert in_force(draft, "2026-10-01")["4"] == 0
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
    assert in_force(first, "2027-01-01")["4"] == 0


def test_a_withdrawal_may_not_bring_back_a_second_price(mobius):
    ending = Draft(mobius)
    ending.page("4")
    ending.remove(ending.rate(unit="query"))
    ending.file()
    again = Draft(mobius, "2026-12-01")
    again.add_rate(again.new_page("9"), element="toll_free_query", unit="query")
    again.file()

    with pytest.raises(Refused, match="would contradict itself"):
        ending.withdraw()
    assert mobius.fresh(ending.filing).status == "filed"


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
    assert (
        "REJECTED"
        in mobius.browser("customer").get(mobius.url(f"tariff-pages/{line.page_id}/")).text
    )
    assert mobius.api("customer").get(f"/api/v1/tariff-pages/{line.page_id}/").status_code == 200
    assert mobius.problems() == []


def test_a_cancelled_page_leaves_and_its_number_can_return(mobius):
    draft = Draft(mobius)
    draft.page("8", "cancelled")
    draft.file()
    assert ("8" in in_force(draft, "2026-09-15"), "8" in in_force(draft, "2026-09-16")) == (1, 0)

    later = Draft(mobius, "2027-01-01")
    with pytest.raises(Refused, match="has no Page 8"):
        later.page("8")
    later.new_page("8")
    assert in_force(later.file(), "2027-01-01")["8"] == 2


@pytest.mark.parametrize(
    ("amount", "notice", "needs"),
    [("0.0001", 7, ""), ("0.0001", 6, "needs 7"), ("1", 14, "needs 15"), ("1", 15, "")],
)
def test_federal_notice(mobius, amount, notice, needs):
    draft = Draft(mobius, state="", notice=notice)
    draft.page("2")
    draft.save(draft.rate(unit="query"), amount=amount)
    found = draft.warnings("notice")
    assert [needs in text and "47 CFR 61.58" in text for text in found] == [True] * bool(needs)


def test_a_states_notice_is_a_setting_and_a_past_date_is_pointed_out(mobius):
    draft = repricing(mobius, notice=9)
    assert "settings have no period" in draft.warnings("notice")[0]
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
    assert "stood for only 29 days" in warning
    assert warning.endswith("47 CFR 61.59")
    assert repricing(mobius, "0.05", "2026-10-01").warnings("too_soon") == []


def test_a_tariffs_own_30_day_rule_is_the_one_cited(company):
    cavalier = company("cavalier-nj")
    page = cavalier.revise_rates("2026-09-10", only={"amount": Decimal("0.006164")}, amount=1)
    draft = Draft(cavalier)
    draft.page(page.number, section=page.section)
    draft.save(draft.rate(amount=1), amount="2")
    assert draft.warnings("too_soon")[0].endswith("section 2.3.1")


def test_the_caps_that_the_filed_tariffs_exceed_today(mobius):
    def exceeded(code, day=date(2026, 9, 1)):
        with mobius.acting(), undone():
            tariff = Tariff.objects.filter(code=code).first() or copy_template(code=code)
            found = checks.caps_exceeded(tariff, day)
        assert all("47 CFR 51.907" in each.citation for each in found)
        return sorted(re.search(r"federal cap on (\w+)", each.text)[1] for each in found)

    assert exceeded("interstate-example") == []
    assert exceeded("mobius-ne") == ["tandem", "toll"]
    assert exceeded("mosaic-nj") == ["end", "tandem", "toll"]
    assert exceeded("cavalier-nj") == ["terminating"]
    assert exceeded("twtelecom-mo") == ["end", "tandem", "terminating", "toll"]


def test_a_rate_at_the_cap_is_not_above_it(mobius):
    draft = repricing(mobius, "0.001")
    draft.save(draft.rate(unit="query"), amount="0.0002")
    assert draft.warnings("cap") == []
    draft.save(draft.rate(unit="query"), amount="0.00021")
    assert "The cap is $0.0002 a query" in draft.warnings("cap")[0]
