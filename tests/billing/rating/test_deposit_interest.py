"""A deposit of $1,000, received on January 1, 2025, earns simple interest at 5%."""

from datetime import date
from decimal import Decimal

from billing.rating import interest

RECEIPT = (date(2025, 1, 1), Decimal(1000))


def yearly_interest(*later_movements, by, stop=date.max, paid_through=None):
    ended = interest.interest_years(
        [RECEIPT, *later_movements], stop=stop, by=by, paid_through=paid_through
    )
    return [str(year.interest(Decimal(5))) for year in ended]


def test_interest_is_due_on_each_anniversary_and_does_not_compound():
    assert yearly_interest(by=date(2025, 12, 31)) == []
    assert yearly_interest(by=date(2027, 1, 1)) == ["50.00", "50.00"]


def test_interest_is_on_the_average_balance():
    # Half is refunded for the last 73 days, which is a fifth of the year, so the average is $900.
    refund = (date(2025, 10, 20), Decimal(-500))
    assert yearly_interest(refund, by=date(2026, 1, 1)) == ["45.00"]


def test_a_closed_deposit_earns_its_partial_year():
    assert yearly_interest(stop=date(2025, 3, 15), by=date(2025, 4, 1)) == ["10.00"]


def test_days_that_another_system_paid_for_earn_nothing():
    assert yearly_interest(paid_through=date(2025, 10, 19), by=date(2026, 1, 1)) == ["10.00"]
    assert yearly_interest(paid_through=date(2026, 6, 30), by=date(2026, 1, 1)) == ["0.00"]
