"""Splitting usage among the jurisdictions neither loses nor invents a minute or a call."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from billing.rating.buckets import group_usage, split_period
from billing.rating.inputs import CallTotals, UsageRow
from billing.rating.shares import PER_CALL, split_by_jurisdiction
from common.trade import CallClass, CallType, Direction, Routing
from tests.billing.rating.support import OFFICE, STATE_TARIFFS, customer_under, factor

PERIOD = date(2026, 9, 1)
percents = st.integers(0, 100)
# Every rounding rule agrees on calls that last whole minutes.
usage_rows = st.builds(
    UsageRow,
    day=st.just(PERIOD),
    office=st.just(OFFICE),
    direction=st.sampled_from(Direction),
    call_type=st.sampled_from(CallType),
    routing=st.sampled_from(Routing),
    call_class=st.sampled_from(CallClass),
    has_calling_number=st.booleans(),
    tally=st.integers(0, 10**9).map(lambda minutes: CallTotals(3, 3, minutes * 600, minutes)),
)


@pytest.mark.parametrize("tariff", STATE_TARIFFS)
@given(
    rows=st.lists(usage_rows, max_size=20),
    factors=st.dictionaries(st.sampled_from(["piu", "pvu", "intermta"]), percents),
    state_voip_share=st.decimals(0, 100, places=2),
    measured_piu=st.none() | percents,
)
def test_minutes_and_calls_are_conserved_across_jurisdictions(
    tariff, rows, factors, state_voip_share, measured_piu
):
    customer = customer_under(
        tariff,
        factors=[factor(kind, percent) for kind, percent in factors.items()],
        voip_shares={PERIOD: state_voip_share},
    )
    (stretch,) = split_period(PERIOD, customer)
    minutes = 0
    for bucket in group_usage(stretch, rows):
        bucket_shares = list(split_by_jurisdiction(bucket, stretch.state, customer, measured_piu))
        assert all(share.quantity > 0 for share in bucket_shares)
        minutes += sum(share.quantity for share in bucket_shares if share.rule != PER_CALL)
        calls = sum(share.quantity for share in bucket_shares if share.rule == PER_CALL)
        assert bucket.call_type == CallType.WIRELESS or calls == bucket.whole.calls
    assert minutes == sum(row.tally.minutes_up for row in rows)
