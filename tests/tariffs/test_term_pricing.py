"""A change to a term splits the usage period if, and only if, it changes what a call costs."""

import ast
from datetime import date
from pathlib import Path

import pytest

from billing import rating
from tariffs.models import Term
from tariffs.schedule import Citation, Dated, StatedTerm, TariffSchedule
from tariffs.terms import TERM_CLASSES, payment, usage
from tests.support.company import TOLL_FREE, figures
from tests.support.drafting import Draft

START = date(2026, 1, 1)
CHANGE = date(2026, 9, 16)


def names_used_in_rating():
    """Yield each module of `billing.rating` with each name or attribute that it uses."""
    for path in Path(rating.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Attribute):
                yield path.stem, node.attr
            elif isinstance(node, ast.Name):
                yield path.stem, node.id
            elif isinstance(node, ast.alias):
                yield path.stem, node.name


@pytest.mark.parametrize("term_class", TERM_CLASSES.values(), ids=TERM_CLASSES)
def test_each_term_declares_whether_it_affects_call_prices(term_class):
    assert isinstance(vars(term_class).get("affects_call_prices"), bool)
    assert set(term_class.administrative_fields) <= set(term_class.model_fields)


def test_the_terms_that_affect_call_prices_are_those_that_rating_reads():
    classes = {term_class.__name__: term_class for term_class in TERM_CLASSES.values()}
    read = {(module, name) for module, name in names_used_in_rating() if name in classes}
    # These modules do not price calls with these terms.
    read -= {
        ("differences", "BackBilling"),
        ("late_fee_calculation", "LateFee"),
        ("outages", "OutageCredit"),
        ("prices", "ContractPolicy"),
        ("prices", "MixedUse"),
        ("recurring", "ContractPolicy"),
    }

    declared = {name for name, term_class in classes.items() if term_class.affects_call_prices}
    assert {name for _, name in read} == declared


def test_rating_reads_no_administrative_field():
    administrative = {
        name for term_class in TERM_CLASSES.values() for name in term_class.administrative_fields
    }
    assert administrative & {name for _, name in names_used_in_rating()} == set()


def change_days(before, after):
    """Return the days that split a period when one term replaces another. Either may be None."""
    page = Citation(1, "Page 1")
    spans = [(payment.BackBilling(months=24), START, date.max)]
    spans += [(before, START, CHANGE), (after, CHANGE, date.max)]
    terms = [Dated(StatedTerm(term, page), starts, ends) for term, starts, ends in spans if term]
    return TariffSchedule("Tariff", terms=tuple(terms)).change_days - {START}


COMMON_LINE = usage.CommonLineShare(credit_days=30)
PVU = usage.Pvu(method="reported")
INTERMTA = usage.InterMta(default_percent=5)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (None, COMMON_LINE),
        (COMMON_LINE, None),
        (COMMON_LINE, usage.CommonLineShare(credit_days=30, element="other")),
        (usage.MinuteRounding(rule="up"), usage.MinuteRounding(rule="nearest")),
        (usage.PiuScope(), usage.PiuScope(every_minute_of=["terminating"])),
        (usage.DefaultPiu(percent=50), usage.DefaultPiu(percent=60)),
        (usage.LocalTraffic(), usage.LocalTraffic(needs_calling_number=True)),
        (PVU, usage.Pvu(method="combined")),
        (PVU, usage.Pvu(method="reported", default_percent=10)),
        (PVU, usage.Pvu(method="reported", capped_at_state_share=True)),
        (INTERMTA, usage.InterMta(default_percent=6)),
        (INTERMTA, usage.InterMta(default_percent=5, default_piu=50)),
    ],
)
def test_a_change_to_a_price_splits_the_period(before, after):
    assert change_days(before, after) == {CHANGE}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (COMMON_LINE, usage.CommonLineShare(credit_days=60, data_days=10, requests_per_year=2)),
        (PVU, usage.Pvu(method="reported", decision_days=15, needs_documents=True)),
        (PVU, usage.Pvu(method="reported", originating_from=date(2014, 7, 1))),
        (INTERMTA, usage.InterMta(default_percent=5, report_every_months=3)),
        (payment.DueDate(days=30), payment.DueDate(days=20)),
    ],
)
def test_any_other_change_leaves_the_period_whole(before, after):
    assert change_days(before, after) == set()


def test_the_day_that_the_pvu_reaches_originating_minutes_splits_the_period():
    later = usage.Pvu(method="reported", originating_from=date(2026, 10, 10))
    assert change_days(later, later) == {date(2026, 10, 10)}


def test_a_common_line_share_that_ends_in_mid_month_applies_only_until_then(company):
    missouri = company("twtelecom-mo")
    missouri.factor("piu", 0)
    missouri.factor("common_line", 40, "2026-09")
    draft = Draft(missouri, "2026-09-16")
    draft.page("1")
    draft.remove(draft.item(Term, key="common_line_share"))
    draft.file()
    missouri.imports(
        missouri.call(60_000, "2026-09-10 12:00:00", far=TOLL_FREE),
        missouri.call(30_000, "2026-09-20 12:00:00", far=TOLL_FREE),
    )

    rows = [row for row in missouri.bill().rows if row.element == "carrier_common_line"]
    assert figures(rows, "first_day", "quantity", "rate", "amount") == [
        # 40% of the first 1,000 minutes pay the standard rate: 400 x 0.0099222 = 3.96888.
        (date(2026, 9, 1), "400", "0.0099222", "3.97"),
        # 600 x 0.0179919 = 10.79514.
        (date(2026, 9, 1), "600", "0.0179919", "10.80"),
        # None of the last 500 do: 500 x 0.0179919 = 8.99595.
        (date(2026, 9, 16), "500", "0.0179919", "9.00"),
    ]
