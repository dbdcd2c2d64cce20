"""The calls behind a line add up to it."""

from decimal import Decimal
from random import Random

import pytest

from billing.invoicing import line_calls
from tests.support.company import CALIFORNIA, TOLL_FREE
from tests.support.outputs import rows_of
from usage.services import suspense


def random_calls(company, count, *, call_types=("",)):
    random = Random(company.calls_made)
    return [
        company.call(
            Decimal(random.randrange(9000)) / 10,
            at=f"2026-09-{random.randint(1, 30):02} 12:00:00",
            far=random.choice([None, CALIFORNIA, TOLL_FREE, ""]),
            direction=random.choice(["originating", "terminating"]),
            call_type=random.choice(call_types),
        )
        for _ in range(count)
    ]


def export_calls(client, line):
    return rows_of(client.get(f"/api/v1/invoice-lines/{line.pk}/calls/"))


def test_a_lines_export_has_its_calls_their_shares_and_the_rounding(mobius):
    mobius.imports(mobius.call(100), mobius.call(100, far=""), mobius.call(600, far=CALIFORNIA))
    (line,) = (line for line in mobius.bill().rows if line.jurisdiction == "intrastate")

    rows = export_calls(mobius.api("customer"), line)
    assert [
        [row[column] for column in ("call_id", "seconds", "counted_as", "share", "quantity")]
        for row in rows
    ] == [
        ["c1", "100.0", "intrastate", "1", "1.666667"],
        ["c2", "100.0", "undetermined", "0.75", "1.250000"],
        ["", "", "intrastate", "", "0.333333"],
        ["", "", "undetermined", "", "0.25"],
    ]
    assert line.quantity == Decimal("3.5")


@pytest.mark.parametrize(
    ("tariff", "call_types"),
    [
        ("mosaic-ny", [""]),
        ("cavalier-nj", ["", "local", "transit"]),
        ("twtelecom-mo", ["", "wireless"]),
    ],
)
def test_every_line_adds_up_whatever_has_happened_since(company, tariff, call_types):
    carrier = company(tariff)
    carrier.voip_share(40)
    for kind, percent in (("pvu", 17), ("intermta", 12), ("piu", 37)):
        carrier.factor(kind, percent)
    carrier.revise_rates(
        "2026-09-16", state="", only={"element": "local_switching"}, amount=Decimal("0.01")
    )
    first = carrier.imports(*random_calls(carrier, 120, call_types=call_types))
    september = carrier.bill("2026-09")
    carrier.imports(*random_calls(carrier, 60, call_types=call_types))
    carrier.factor("piu", 80, "2026-09")
    with carrier.acting():
        suspense.request_withdrawal(file=first, note="Wrong")
    carrier.work("withdraw")
    october = carrier.bill("2026-10")

    # Lines that differ only in their element have the same calls.
    def distinct(lines):
        names = ("first_day", "direction", "call_type", "jurisdiction", "unit")
        return list({tuple(getattr(line, name) for name in names): line for line in lines}.values())

    lines = [*distinct(september.rows), *distinct(october.rows)]
    with carrier.acting():
        assert [line.pk for line in lines if not line_calls.tie_out(line).agrees] == []
    customer = carrier.api("customer")
    for line in lines[:: len(lines) // 4]:
        assert (
            sum(Decimal(row["quantity"]) for row in export_calls(customer, line)) == line.quantity
        )


def test_a_charge_reversed_in_full_has_no_calls(mobius):
    mobius.imports(mobius.call(6000))
    mobius.bill("2026-09")
    mobius.revise_rates("2026-08-01", amount=Decimal("0.01"))
    lines = {line.quantity: line for line in mobius.bill("2026-10").rows}

    rows = export_calls(mobius.api("customer"), lines[-100])
    assert [(row["reason"], row["quantity"]) for row in rows] == [("Already billed", "-100")]
    assert [row["call_id"] for row in export_calls(mobius.api("customer"), lines[100])] == ["c1"]
