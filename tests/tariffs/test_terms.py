"""These tests cover how terms are validated and looked up. They need no database."""

from datetime import date
from decimal import Decimal

import pytest
from pydantic import ValidationError

from common.errors import Refused
from tariffs import catalog
from tariffs.models import Term
from tariffs.schedule import Citation, Dated, StatedTerm, TariffSchedule
from tariffs.services.items import check_item
from tariffs.terms import TERM_CLASSES, labels, parse_term, payment, usage

TEMPLATE_TERMS = [
    term
    for template in catalog.load_templates().values()
    for page in template.pages
    for term in page.terms
]


def errors_by_field(key, value):
    """Return the messages with which the editor and the API would refuse the term."""
    with pytest.raises(Refused) as refusal:
        check_item(Term(key=key, value=value))
    return refusal.value.fields


def test_the_six_templates_together_state_every_kind_of_term():
    assert len(catalog.load_templates()) == 6
    assert {term.key for term in TEMPLATE_TERMS} == set(TERM_CLASSES)


def test_every_field_of_every_term_has_a_label():
    labeled_fields = {key: set(fields) for key, fields in labels.FIELD_LABELS.items()}
    assert labeled_fields == {
        key: set(term_class.model_fields) for key, term_class in TERM_CLASSES.items()
    }


def test_a_terms_text_is_generated_from_its_value():
    assert parse_term("due_date", {"days": 28}).text == "A bill is due 28 days after its date."
    with pytest.raises(ValueError, match="dayz"):
        parse_term("due_date", {"days": 28, "dayz": 30})


def test_an_unknown_term_is_refused():
    with pytest.raises(ValueError, match="grace_period is not a term"):
        parse_term("grace_period", {})
    assert "due_date" in errors_by_field("grace_period", {})["key"][0]


@pytest.mark.parametrize(
    ("key", "value", "field"),
    [
        ("due_date", {}, "days"),
        ("due_date", {"days": -1}, "days"),
        ("due_date", {"days": 1001}, "days"),
        ("due_date", {"days": 1.5}, "days"),
        ("due_date", {"days": "soon"}, "days"),
        ("due_date", {"days": 30, "grace_days": 5}, "grace_days"),
        ("due_date", [30], "value"),
        ("default_piu", {"percent": 101}, "percent"),
        ("default_piu", {"percent": "50.5"}, "percent"),
        ("late_fee", {"percent": "100.01"}, "percent"),
        ("late_fee", {"percent": "1.00001"}, "percent"),
        ("late_fee", {"percent": "NaN"}, "percent"),
        ("late_fee", {"repeats": "daily"}, "repeats"),
        ("returned_check", {"amount": "-0.01"}, "amount"),
        ("returned_check", {"amount": "25.001"}, "amount"),
        ("returned_check", {"amount": "1000000.01"}, "amount"),
        ("deposit", {"cap_months": 0}, "cap_months"),
        (
            "outage_credit",
            {"minimum_hours": 0, "unit_hours": 0, "units_per_month": 30},
            "unit_hours",
        ),
        ("piu_audit", {"customer_pays_from_percent": 0}, "customer_pays_from_percent"),
        ("piu_scope", {"every_minute_of": ["sideways"]}, "every_minute_of"),
        ("piu_report", {"every_months": 3, "separately_for": ["800"] * 21}, "separately_for"),
        ("piu_report", {"every_months": 3, "separately_for": ["x" * 41]}, "separately_for"),
        ("pvu", {"method": "reported", "originating_from": "0001-01-01"}, "originating_from"),
        ("pvu", {"method": "reported", "originating_from": "9999-12-31"}, "originating_from"),
        (
            "dispute_window",
            {"days": 90, "complaint_procedure": "two\nlines"},
            "complaint_procedure",
        ),
        ("common_line_share", {"credit_days": 30, "element": ""}, "element"),
    ],
)
def test_an_invalid_value_is_refused_beside_its_field(key, value, field):
    assert list(errors_by_field(key, value)) == [field]


@pytest.mark.parametrize(
    ("key", "field", "value"),
    [
        ("due_date", "days", 0),
        ("due_date", "days", 1000),
        ("default_piu", "percent", 0),
        ("default_piu", "percent", 100),
        ("late_fee", "percent", Decimal("0.0001")),
        ("returned_check", "amount", Decimal("1000000.00")),
        ("deposit", "cap_months", 1),
    ],
)
def test_a_value_at_its_limit_is_accepted(key, field, value):
    assert getattr(parse_term(key, {field: value}), field) == value


def test_every_invalid_field_is_reported_at_once():
    errors = errors_by_field("outage_credit", {"minimum_hours": -1})
    assert set(errors) == {"minimum_hours", "unit_hours", "units_per_month"}


def test_a_dispute_window_needs_months_or_days():
    errors = errors_by_field("dispute_window", {"months": 0, "days": 0})
    assert errors == {"value": ["Enter the months, the days, or both."]}


def test_a_checked_term_stores_its_defaults_so_that_a_later_release_cannot_change_them():
    term = Term(key="late_fee", value={"percent": "1.5"})
    check_item(term)
    assert term.value == {"percent": "1.5", "repeats": "monthly", "collection_percent": "0"}


def test_checking_a_templates_term_leaves_its_value_unchanged():
    for template_term in TEMPLATE_TERMS:
        term = Term(key=template_term.key, value=template_term.value)
        check_item(term)
        assert term.value == template_term.value


def test_a_term_cannot_be_modified():
    with pytest.raises(ValidationError, match="frozen"):
        payment.DueDate(days=30).days = 45


def test_a_dispute_window_names_an_appeal_only_if_it_has_a_procedure():
    assert payment.DisputeWindow(days=90).appeal == ""
    window = payment.DisputeWindow(days=90, complaint_procedure="the Board's complaint procedure")
    assert window.appeal.endswith("may use the Board's complaint procedure.")


def test_a_schedule_finds_the_term_in_effect_and_cites_its_page():
    original = StatedTerm(payment.DueDate(days=30), Citation(1, "Original Page 2", "2.4"))
    revised = StatedTerm(payment.DueDate(days=20), Citation(2, "1st Revised Page 2", "2.4"))
    schedule = TariffSchedule(
        "Tariff",
        terms=(
            Dated(original, date(2026, 1, 1), date(2026, 9, 16)),
            Dated(revised, date(2026, 9, 16)),
        ),
    )

    assert schedule.term_on(payment.DueDate, date(2025, 12, 31)) is None
    assert schedule.term_on(payment.DueDate, date(2026, 9, 15)).days == 30
    assert schedule.term_on(payment.DueDate, date(2026, 9, 16)).days == 20
    assert schedule.term_on(usage.DefaultPiu, date(2026, 9, 16)) is None
    assert schedule.on(date(2026, 9, 16)).cite(payment.DueDate) == "1st Revised Page 2, section 2.4"
