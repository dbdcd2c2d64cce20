"""The balance depends on the facts, and not on the order in which they were entered."""

import os

import pytest

from tests.billing.receivables.mistakes import KINDS, Trial
from tests.billing.receivables.paper import TARIFFS, PaperCarrier
from tests.billing.receivables.real import RealCarrier

SEEDS = 140


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("tariff", TARIFFS)
def test_the_calculation_ends_where_a_carrier_with_no_mistakes_does(tariff, kind):
    done = set()
    for seed in range(SEEDS):
        right, wrong = (PaperCarrier(tariff, is_taxed=seed % 2) for _ in range(2))
        trial = Trial(f"{tariff} {seed}", KINDS[kind], right, wrong).run()
        try:
            trial.check()
        except AssertionError as failure:
            failure.add_note(f"The seed was {seed}.")
            raise
        done |= trial.done
    assert done >= {"void", "wrong factor", "withdrawn file", "claim for a mistake"}


@pytest.mark.parametrize("kind", [name for name, kind in KINDS.items() if kind.fees_agree])
@pytest.mark.parametrize("tariff", TARIFFS)
def test_the_services_end_where_a_carrier_with_no_mistakes_does(tariff, kind, db, time_machine):
    seed = os.environ.get("MISTAKES_SEED", "1")
    right, wrong = (
        RealCarrier(tariff, slug, time_machine, is_taxed=tariff != "cavalier-nj")
        for slug in ("right", "wrong")
    )
    Trial(f"{tariff} {kind} {seed}", KINDS[kind], right, wrong, months=3).run().check()
    assert wrong.company.problems() == []
