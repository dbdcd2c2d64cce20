"""Page 4 of the mobius-ne template has a paragraph, followed by rates of 0.036, 0 and 0.002224."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from common.errors import Refused
from tariffs.models import Paragraph, Rate, Term
from tariffs.services import items
from tests.support.drafting import BLENDED, Draft
from tests.support.transactions import rolled_back


@pytest.fixture
def draft(mobius):
    draft = Draft(mobius)
    draft.rates_page = draft.page("4")
    return draft


def test_an_unchanged_page_has_no_symbols_and_produces_a_warning(draft):
    assert draft.margins() == {"4": ["", "", "", ""]}
    assert draft.warnings("unchanged") == ["Page 4 is the same as the page on file."]


@pytest.mark.parametrize(
    ("changes", "symbol"),
    [
        ({"amount": "0.0360000001"}, "I"),
        ({"amount": "0.0359"}, "R"),
        ({"amount": "0.03600"}, ""),
        ({"name": "Switched access"}, "T"),
        ({"section": "4.3.9"}, "T"),
        ({"name": "Switched access", "amount": "1"}, "TI"),
        ({"routes": ["direct"]}, "C"),
        ({"routes": ["direct"], "amount": "0.01"}, "CR"),
        ({"pricing": "icb", "amount": None}, "C"),
        ({"pricing": "mirrored", "amount": None}, "C"),
        ({"unit": "minute_mile", "amount": "0.001"}, "C"),
        ({"last_day": date(2030, 1, 1)}, "C"),
    ],
)
def test_the_symbol_proposed_for_a_changed_rate(draft, changes, symbol):
    draft.save(draft.rate(**BLENDED), **changes)
    assert draft.margins() == {"4": ["", symbol, "", ""]}


def test_a_higher_first_price_with_a_lower_additional_price_is_marked_both_ways(company):
    draft = Draft(company("twtelecom-mo"))
    draft.page("9")
    draft.save(draft.rate(name="DS1 channel installation"), amount="600", additional_amount="1")
    assert [symbol for symbol in draft.margins()["9"] if symbol] == ["IR"]


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("A single blended rate covers switching and transport.", "T"),
        ("One  blended rate covers\nswitching and transport.", ""),
        ("One blended rate covers switching and 10 miles of transport.", "C"),
    ],
)
def test_the_symbol_proposed_for_a_changed_paragraph(draft, text, symbol):
    draft.save(draft.item(Paragraph), text=text)
    assert draft.margins()["4"][0] == symbol


def test_a_changed_term_is_a_changed_rule(draft):
    draft.page("2")
    draft.save(draft.item(Term, key="due_date"), value={"days": 30})
    assert draft.margins()["2"] == ["C", "", "", "", "", "", ""]


def test_an_added_rate_is_new_and_a_removed_rate_is_discontinued(draft):
    draft.remove(draft.rate(unit="query"))
    draft.add_rate(draft.rates_page, name="Trunk port")
    assert draft.margins() == {"4": ["", "", "", "D", "N"]}


def test_retyping_a_rate_does_not_hide_an_increase(draft):
    draft.remove(draft.rate(**BLENDED))
    draft.add_rate(
        draft.rates_page,
        "0.04",
        name="Blended switched access",
        direction="originating",
        element="x",
    )
    assert "I" in draft.margins()["4"][-1]


def test_splitting_a_rate_marks_each_part_by_its_own_direction(draft):
    draft.save(draft.rate(**BLENDED), call_types=["standard"], amount="0.04")
    draft.add_rate(draft.rates_page, "0.001", call_types=["toll_free"], **BLENDED)
    assert draft.margins() == {"4": ["", "CI", "", "", "CR"]}


def test_a_scheduled_reduction_ends_the_old_rate_and_is_marked_r(draft):
    rate = draft.rate(**BLENDED)
    draft.do(
        items.schedule_rate_change, rate=rate, first_day=date(2027, 7, 1), amount=Decimal("0.02")
    )

    assert draft.margins() == {"4": ["", "C", "R", "", ""]}
    assert draft.rate(amount="0.036").last_day == date(2027, 6, 30)


def test_a_move_is_marked_on_both_pages(draft):
    draft.save(draft.rate(unit="query"), page=draft.new_page("4.1"))
    assert draft.margins() == {"4": ["", "", "", "M"], "4.1": ["M"]}
    *_, old_page, new_page, _, _ = draft.package()
    assert "Moved to Page 4.1 (M)" in old_page
    assert "(M) Moved here from Page 4." in new_page

    draft.save(draft.rate(unit="query"), amount="0.0002")
    assert draft.margins()["4.1"] == ["MR"]


def test_moving_an_item_within_a_page_does_not_mark_the_items_that_it_passes(draft):
    draft.save(draft.rate(unit="query"), position=0)
    assert draft.margins() == {"4": ["M", "", "", ""]}


def test_a_canceled_page_is_discontinued(draft):
    draft.page("8", "cancelled")
    assert draft.margins()["8"] == ["D"]


@pytest.mark.parametrize(("on", "symbol"), [("2026-10-15", "S"), ("2026-10-16", "")])
def test_a_change_carried_forward_within_30_days_is_reissued(draft, mobius, on, symbol):
    draft.save(draft.rate(**BLENDED), amount="0.04")
    draft.file()
    later = Draft(mobius, on)
    later.page("4")
    assert later.margins() == {"4": ["", symbol, "", ""]}


@pytest.mark.parametrize(("state", "page", "symbol"), [("", "2", "ZI"), ("NE", "4", "I")])
def test_a_correction_is_marked_z_only_if_the_legend_has_it(mobius, state, page, symbol):
    draft = Draft(mobius, state=state, corrects_errors=True)
    draft.page(page)
    draft.save(draft.rate(unit="query"), amount="1")
    assert [letters for letters in draft.margins()[page] if letters] == [symbol]


@pytest.mark.parametrize("letters", ["R", "(R)", "T", "C", "N", "-", "IR", "ZI", "?"])
def test_a_higher_rate_must_be_marked_as_an_increase(draft, letters):
    rate = draft.save(draft.rate(**BLENDED), amount="0.04")
    with pytest.raises(Refused, match=r"higher than .* only \(I\) or \(C\)\(I\)\."):
        draft.do(items.choose_symbol, item=rate, letters=letters)


def test_a_chosen_symbol_applies_only_while_the_numbers_allow_it(draft):
    rate = draft.save(draft.rate(**BLENDED), amount="0.04")
    draft.do(items.choose_symbol, item=rate, letters="(i)(c)")
    assert draft.margins()["4"][1] == "CI"

    draft.save(rate, amount="0.01")
    assert draft.file().margins()["4"][1] == "R"


def test_the_symbol_is_chosen_in_the_browser(draft, mobius):
    paragraph = draft.save(draft.item(Paragraph), text="One blended rate covers only switching.")
    admin = mobius.browser("tariff_admin")
    url = mobius.url(f"filings/paragraphs/{paragraph.pk}/")

    assert "the symbol can be only (T) or (C)" in admin.get(f"{url}symbol/").text
    admin.post(f"{url}symbol/", {"chosen_symbol": "C"})
    assert draft.margins()["4"][0] == "C"


def test_no_edit_lets_a_symbol_contradict_the_numbers(draft):
    @settings(max_examples=25)
    @given(
        amount=st.decimals(0, "0.08", places=3),
        name=st.sampled_from(["Blended switched access", "Access"]),
        routes=st.sampled_from([[], ["direct"]]),
        moved=st.booleans(),
        letters=st.text("CDIMNRST-", max_size=2),
    )
    def check(amount, name, routes, moved, letters):
        with rolled_back():
            page = draft.new_page("13") if moved else draft.rates_page
            changes = {"amount": str(amount), "name": name, "routes": routes, "page": page}
            rate = draft.save(draft.rate(**BLENDED), **changes)
            with suppress(Refused):
                draft.do(items.choose_symbol, item=rate, letters=letters)
            symbol = draft.margins()[page.number][draft.item(Rate, pk=rate.pk).position]
            old_amount = Decimal("0.036")
            assert ("I" in symbol) == (amount > old_amount)
            assert ("R" in symbol) == (amount < old_amount)
            assert ("M" in symbol) == moved

    check()


def test_a_page_can_be_canceled_once_its_items_have_been_moved_or_removed(draft, mobius):
    url = f"/api/v1/filing-pages/{draft.page('8').pk}/"
    api = mobius.api("tariff_admin")
    assert "First move or remove" in api.patch(url, {"change": "cancelled"}).text

    draft.save(draft.rate(pricing="icb"), page=draft.rates_page)
    draft.remove(draft.item(Paragraph, page__number="8"))
    assert api.patch(url, {"change": "cancelled"}).json()["change"] == "cancelled"
    assert draft.margins() == {"4": ["", "", "", "", "M"], "8": ["D", "M"]}
