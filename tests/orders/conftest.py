import pytest

from tests.support.stories.orders import OrderStory


@pytest.fixture
def story(company, time_machine):
    """Begins on Monday, October 5, 2026, under the template named."""

    def begin(tariff, **options):
        return OrderStory(company(tariff, **options), time_machine).on(
            "2026-10-05", scheduler=False
        )

    return begin
