import pytest

from tests.money.story import Story


@pytest.fixture
def story(company, time_machine):
    """Begins on Tuesday, September 1, 2026, under the template named."""

    def begin(tariff, **options):
        carrier = company(tariff, **options)
        carrier.waives_late_fees = False
        carrier.change(carrier.account, address="1 Example Way")
        return Story(carrier, time_machine).on("2026-09-01", scheduler=False)

    return begin
