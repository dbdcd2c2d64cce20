from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import count

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from billing.rating.buckets import buckets, stretches
from billing.rating.inputs import Customer, Office, ReportedFactor, Tally, Usage
from billing.rating.shares import PER_CALL, shares
from common.trade import CallClass, CallType, Direction, Routing
from tariffs.services.book import schedules
from tests.support.company import CALIFORNIA, TOLL_FREE, figures
from tests.support.routes import undone

PERIOD = date(2026, 9, 1)
STATE_TARIFFS = ["cavalier-nj", "mobius-ne", "mosaic-nj", "mosaic-ny", "twtelecom-mo"]
percents = st.integers(0, 100)

# Calls of whole minutes, on which every rule of rounding agrees.
usage = st.builds(
    Usage,
    day=st.just(PERIOD),
    office=st.just(Office("EXMPXX01DS0")),
    direction=st.sampled_from(Direction),
    call_type=st.sampled_from(CallType),
    routing=st.sampled_from(Routing),
    call_class=st.sampled_from(CallClass),
    has_calling_number=st.booleans(),
    tally=st.integers(0, 10**9).map(lambda minutes: Tally(3, 3, minutes * 600, minutes)),
)


@pytest.mark.parametrize("tariff", STATE_TARIFFS)
def test_minutes_and_calls_are_conserved_across_jurisdictions(company, tariff):
    carrier = company(tariff)
    with carrier.acting():
        tariffs = schedules()

    @given(
        rows=st.lists(usage, max_size=20),
        factors=st.dictionaries(st.sampled_from(["piu", "pvu", "intermta"]), percents),
        voip_share=st.decimals(0, 100, places=2),
        measured=st.none() | percents,
    )
    def check(rows, factors, voip_share, measured):
        customer = Customer(
            carrier.state,
            tariffs[carrier.state],
            tariffs[""],
            [ReportedFactor(kind, PERIOD, percent) for kind, percent in factors.items()],
            {PERIOD: voip_share},
        )
        (stretch,) = stretches(PERIOD, customer)
        minutes = Decimal(0)
        for bucket in buckets(stretch, rows):
            summed = defaultdict(Decimal)
            for share in shares(bucket, stretch.state, customer, measured):
                assert share.quantity > 0
                summed[share.rule == PER_CALL] += share.quantity
            minutes += summed[False]
            assert bucket.call_type == CallType.WIRELESS or summed[True] == bucket.whole.calls
        assert minutes == sum(row.tally.minutes_up for row in rows)

    check()


calls = st.fixed_dictionaries(
    {
        "seconds": st.decimals(0, 20_000, places=1),
        "at": st.sampled_from(
            ["2026-08-31 23:59:59", "2026-09-01 00:00:00", "2026-09-20 12:00:00"]
        ),
        "far": st.sampled_from([None, "", CALIFORNIA, TOLL_FREE]),
        "direction": st.sampled_from(["originating", "terminating"]),
        "routing": st.sampled_from(["direct", "tandem"]),
    }
)
# Each call with the files that it comes in, so that files overlap.
dealt = st.lists(st.tuples(calls, st.sets(st.integers(0, 2), min_size=1)), min_size=5, max_size=30)


@pytest.mark.parametrize("tariff", ["cavalier-nj", "twtelecom-mo"])
def test_the_way_calls_are_split_into_files_never_changes_a_bill(company, tariff):
    slugs = (f"carrier-{number}" for number in count())

    def billed(files, *, between=lambda carrier, number: None):
        carrier = company(tariff, slug=next(slugs))
        for number, file in enumerate(files):
            carrier.imports(*(carrier.call(**call) for call in file))
            between(carrier, number)
        return carrier

    def owed(carrier):
        invoice = carrier.run("2027-01").by_ban.get("BAN1")
        return invoice.balance_due if invoice else 0

    def lines(carrier):
        rows = [row for each in carrier.run(issue=False).by_ban.values() for row in each.rows]
        return figures(rows, "period", "direction", "call_type", "element", "quantity", "amount")

    # Each example imports seven files, so shrinking a failure would take minutes.
    @settings(max_examples=3, phases=[Phase.generate])
    @given(dealt)
    @undone()
    def check(dealt):
        every = [{**call, "call_id": number} for number, (call, _) in enumerate(dealt)]
        files = [
            [call for call, (_, places) in zip(every, dealt, strict=True) if number in places]
            for number in range(3)
        ]
        whole = billed([every])
        assert lines(billed(files)) == lines(whole)

        # Nor does the sum change when a month's bill goes out between the files.
        late = billed(files, between=lambda carrier, n: carrier.run(f"2026-{9 + n}"))
        assert owed(late) == owed(whole)

    check()
