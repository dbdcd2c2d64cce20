from datetime import date

import pytest

from common.dates import DAY
from common.periods import Period

SEPTEMBER = Period.for_month(date(2026, 9, 1))


def test_a_period_is_identified_by_the_first_day_of_its_month():
    period = Period.for_month(date(2026, 9, 17))
    assert period == SEPTEMBER
    assert period.month == date(2026, 9, 1)
    assert str(period) == "2026-09"


@pytest.mark.parametrize(
    ("month", "last_day"),
    [
        (date(2026, 9, 1), date(2026, 9, 30)),
        (date(2026, 12, 1), date(2026, 12, 31)),
        (date(2027, 2, 1), date(2027, 2, 28)),
        (date(2028, 2, 1), date(2028, 2, 29)),
    ],
)
def test_a_period_covers_its_calendar_month(month, last_day):
    assert Period.for_month(month).day_range == (month, last_day)


def test_a_period_contains_its_first_and_last_days_and_none_outside_them():
    assert date(2026, 9, 1) in SEPTEMBER
    assert date(2026, 9, 30) in SEPTEMBER
    assert date(2026, 8, 31) not in SEPTEMBER
    assert date(2026, 10, 1) not in SEPTEMBER


def test_a_period_lists_its_days_in_order():
    assert list(SEPTEMBER.days()) == [date(2026, 9, day) for day in range(1, 31)]


def test_every_day_belongs_to_exactly_one_period():
    period = Period.for_month(date(2027, 11, 1))
    for _ in range(6):
        assert {Period.containing(day) for day in period.days()} == {period}
        assert period.next().first_day == period.last_day + DAY
        assert period.next().previous() == period
        period = period.next()


def test_periods_sort_by_date():
    august = SEPTEMBER.previous()
    october = SEPTEMBER.next()
    assert sorted([october, august, SEPTEMBER]) == [august, SEPTEMBER, october]
