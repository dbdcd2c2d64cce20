"""A usage charge explains its own calculation."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest

from billing.rating.counting import CountingMethod
from billing.rating.workings import explain_charge
from tests.billing.rating.support import (
    OFFICE,
    call,
    contract,
    customer_under,
    factor,
    rate_calls,
    voip_share,
)


def charge_for(bill, element, jurisdiction="intrastate"):
    (charge,) = (
        charge
        for charge in bill.charges
        if charge.key.element == element and charge.key.jurisdiction == jurisdiction
    )
    return charge


@pytest.fixture
def transport_charge():
    customer = customer_under(
        "mosaic-ny", factors=[factor("piu", 20, "2026-07")], voip_shares=voip_share(40)
    )
    office = replace(OFFICE, billing_percent=Decimal(70))
    route = {"direction": "terminating", "routing": "tandem", "office": office}
    bill = rate_calls(customer, call("60029.9", **route), call(30_000, "undetermined", **route))
    return charge_for(bill, "transport_facility")


def test_the_steps_lead_from_the_calls_to_the_amount(transport_charge):
    assert dict(explain_charge(transport_charge)) == {
        "Days": "September 1, 2026 to September 30, 2026.",
        "Intrastate calls": "1 call, 60,029.9 seconds: 1,000 minutes "
        "(seconds ÷ 60, to the nearest minute).",
        "Undetermined calls": "1 call, 30,000 seconds: 500 minutes "
        "(seconds ÷ 60, to the nearest minute).",
        "PIU": "20%: on file for all calls from July 2026.",
        "PVU": "40%: 0% + 40% × (1 − 0%), from the state's VoIP share of 40% and the customer's "
        "factor of 0%, the default in New York Access Tariff, Page 1, section 3.8.7.",
        "Quantity": "(1,000 + (1 − 20%) × 500) × (1 − 40%) = 840 minutes.",
        "Distance": "10 miles from EXMPXX01DS0 at V&H (5030, 1010) to its tandem at (5000, 1000). "
        "The carrier provides 70% of the route.",
        "Rate": "$0.00002 per minute per mile, from Example Interstate Tariff, Page 2. "
        "The state tariff mirrors it: New York Access Tariff, Page 4, section 4.1.4.",
        "Amount": "840 × 10 miles × 70% × $0.00002 = $0.1176, which is $0.12 to the penny.",
    }


def test_the_stored_counting_method_reproduces_the_quantity(transport_charge):
    share = transport_charge.share
    method = CountingMethod.from_json(json.loads(json.dumps(CountingMethod.of(share).as_json())))

    assert method.weights == {"intrastate": Decimal("0.6"), "undetermined": Decimal("0.48")}
    quantities = [
        weight * method.count(share.bucket.tally(call_class))
        for call_class, weight in method.weights.items()
    ]
    assert sum(quantities) == 840


@pytest.mark.parametrize(
    ("agreement", "explanation"),
    [
        (
            contract("price", "0.02", element="blended_access"),
            "$0.02 per minute, from Contract: Agreement 7. It replaces $0.036",
        ),
        (
            contract("discount", "50"),
            "$0.018 per minute, from Contract: Agreement 7. It is 50% off $0.036",
        ),
    ],
)
def test_a_contract_rate_names_the_tariff_rate_that_it_changes(agreement, explanation):
    bill = rate_calls(customer_under("mobius-ne", contracts=[agreement]), call(6000))
    steps = dict(explain_charge(charge_for(bill, "blended_access")))
    assert steps["Rate"] == f"{explanation} in Nebraska Access Tariff, Page 4, section 4.3.1."
