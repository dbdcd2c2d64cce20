"""The balance depends on the facts, and not on the order in which they were entered."""

import os

import pytest

from tests.billing.receivables.mistakes import SCENARIOS, Trial
from tests.billing.receivables.paper import TARIFFS, PaperCarrier
from tests.billing.receivables.real import RealCarrier

SEEDS = [
    pytest.param(range(20), id="first seeds"),
    pytest.param(range(20, 140), id="other seeds", marks=pytest.mark.long_sweep),
]


@pytest.mark.parametrize("seeds", SEEDS)
@pytest.mark.parametrize("scenario", SCENARIOS)
@pytest.mark.parametrize("tariff", TARIFFS)
def test_the_calculation_ends_where_a_carrier_with_no_mistakes_does(tariff, scenario, seeds):
    events_seen = set()
    for seed in seeds:
        is_taxed = seed % 2 == 1
        right = PaperCarrier(tariff, is_taxed=is_taxed)
        wrong = PaperCarrier(tariff, is_taxed=is_taxed)
        trial = Trial(f"{tariff} {seed}", SCENARIOS[scenario], right, wrong).run()
        try:
            trial.check()
        except AssertionError as failure:
            failure.add_note(f"The seed was {seed}.")
            raise
        events_seen |= trial.events_seen
    assert events_seen >= {"void", "wrong factor", "withdrawn file", "claim for a mistake"}


@pytest.mark.parametrize("scenario", [name for name in SCENARIOS if SCENARIOS[name].fees_agree])
@pytest.mark.parametrize("tariff", TARIFFS)
def test_the_services_end_where_a_carrier_with_no_mistakes_does(tariff, scenario, db, time_machine):
    seed = os.environ.get("MISTAKES_SEED", "1")
    is_taxed = tariff != "cavalier-nj"
    right = RealCarrier(tariff, "right", time_machine, is_taxed=is_taxed)
    wrong = RealCarrier(tariff, "wrong", time_machine, is_taxed=is_taxed)
    Trial(f"{tariff} {scenario} {seed}", SCENARIOS[scenario], right, wrong, months=3).run().check()
    assert wrong.company.problems() == []
