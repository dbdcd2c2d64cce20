from datetime import date

import pytest

from common import dates
from common.errors import Refused


@pytest.mark.parametrize(
    ("day", "months", "expected"),
    [
        (date(2026, 9, 15), 1, date(2026, 10, 15)),
        (date(2026, 12, 1), 1, date(2027, 1, 1)),
        (date(2026, 1, 1), -1, date(2025, 12, 1)),
        (date(2026, 1, 31), 1, date(2026, 2, 28)),
        (date(2028, 1, 31), 1, date(2028, 2, 29)),
        (date(2028, 2, 29), 12, date(2029, 2, 28)),
    ],
)
def test_adding_months_keeps_the_day_unless_the_month_is_too_short(day, months, expected):
    assert dates.add_months(day, months) == expected


def test_dates_are_written_in_the_american_style():
    day = date(2026, 9, 5)
    assert dates.long_date(day) == "September 5, 2026"
    assert dates.short_date(day) == "Sep 5, 2026"
    assert dates.month_name(day) == "September 2026"
    assert dates.period_text(day) == "2026-09"


@pytest.mark.parametrize(
    "text",
    [" 2026-09 ", "2026/9", "9/2026", "Sep-26", "september 2026", "9/1/2026", "2026-09-01 00:00"],
)
def test_a_month_is_read_as_people_and_spreadsheets_write_it(text):
    assert dates.parse_period(text) == date(2026, 9, 1)


@pytest.mark.parametrize("text", ["", "2026", "2026-13", "2026-09-15", "1979-12", "Soon-26"])
def test_anything_else_is_not_a_month(text):
    with pytest.raises(Refused, match="is not a month"):
        dates.parse_period(text)


def test_business_days_skip_weekends_and_federal_holidays():
    friday_before_labor_day = date(2026, 9, 4)
    assert dates.add_business_days(friday_before_labor_day, 1) == date(2026, 9, 8)
    assert dates.add_business_days(friday_before_labor_day, 5) == date(2026, 9, 14)


def test_a_holiday_on_a_saturday_is_observed_on_the_friday():
    assert not dates.is_business_day(date(2026, 7, 3))


def test_a_date_rolls_forward_only_if_the_carrier_is_closed():
    friday = date(2026, 11, 27)
    assert dates.roll_to_business_day(friday) == friday
    assert dates.roll_to_business_day(friday, closed_days={friday}) == date(2026, 11, 30)
