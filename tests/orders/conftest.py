import pytest

from tests.orders.story import Story


@pytest.fixture
def story(company, time_machine):
    """Begins on Monday, October 5, 2026, under the template named."""

    def begin(tariff, **options):
        return Story(company(tariff, **options), time_machine).on("2026-10-05", scheduler=False)

    return begin
