import pytest

from tests.support.stories.orders import OrderStory


@pytest.fixture
def story(company, time_machine):
    """Return a function that sets up a carrier with a tariff on Monday, October 5, 2026."""

    def begin(tariff, **options):
        carrier = OrderStory(company(tariff, **options), time_machine)
        return carrier.on("2026-10-05", scheduler=False)

    return begin
