"""A correction is what a period owes now, less what was billed for it."""

from datetime import date
from decimal import Decimal

import pytest

from billing.rating.differences import QuantityAndAmount, earliest_open_period, find_differences
from billing.rating.workings import explain_difference
from tests.billing.rating.support import (
    as_text,
    call,
    customer_under,
    factor,
    load_tariff,
    rate_calls,
    refile,
)

CUSTOMER = customer_under("mobius-ne")


def corrections(*, billed, owed):
    already_billed = {
        charge.key: QuantityAndAmount(charge.share.quantity, charge.amount)
        for charge in billed.charges
    }
    return list(find_differences(owed.charges, already_billed))


def quantities_and_amounts(changes):
    return sorted(
        (as_text("quantity", change.due.quantity), str(change.due.amount)) for change in changes
    )


def test_an_unchanged_period_needs_no_correction():
    bill = rate_calls(CUSTOMER, call(6000))
    assert corrections(billed=bill, owed=bill) == []


def test_a_correction_is_the_difference_of_rounded_amounts():
    billed = rate_calls(CUSTOMER, call(60))
    owed = rate_calls(CUSTOMER, call(60), call(60))

    # 0.04 was billed and 0.072, or 0.07, is owed. Pricing the late minute alone would give 0.04.
    (change,) = corrections(billed=billed, owed=owed)
    assert change.due == QuantityAndAmount(Decimal(1), Decimal("0.03"))
    assert explain_difference(change)[-2:] == [
        ("Already billed", "1 minute, $0.04."),
        ("Difference", "1 minute, $0.03."),
    ]


def test_a_corrected_piu_credits_one_jurisdiction_and_bills_the_other():
    undetermined = call(60_000, "undetermined")
    billed = rate_calls(CUSTOMER, undetermined)
    owed = rate_calls(customer_under("mobius-ne", factors=[factor("piu", 100)]), undetermined)

    assert quantities_and_amounts(corrections(billed=billed, owed=owed)) == [
        ("-750", "-27.00"),
        ("750", "2.32"),
    ]


def test_a_corrected_rate_reverses_the_old_charge_in_full():
    tariff = refile(load_tariff("mobius-ne"), "2026-09-01", amount=Decimal("0.03"))
    billed = rate_calls(CUSTOMER, call(60_000))
    owed = rate_calls(customer_under("mobius-ne", state_tariff=tariff), call(60_000))
    new_charge, reversal = corrections(billed=billed, owed=owed)

    assert quantities_and_amounts([new_charge]) == [("1000", "30.00")]
    assert explain_difference(reversal) == [
        ("Owed now", "Nothing is owed at this rate anymore."),
        ("Already billed", "1,000 minutes, $36.00."),
        ("Difference", "-1,000 minutes, -$36.00."),
    ]


@pytest.mark.parametrize(
    ("bill_date", "earliest"),
    [(date(2026, 10, 1), date(2024, 10, 1)), (date(2026, 10, 2), date(2024, 11, 1))],
)
def test_a_period_must_lie_entirely_within_the_back_billing_limit(bill_date, earliest):
    assert earliest_open_period(bill_date, limit_months=24) == earliest
