import pytest

from tests.support.stories.factor_reports import FactorReportStory


@pytest.fixture
def story(company, time_machine):
    """Begins on October 5, 2026, under the template named."""

    def begin(tariff, **options):
        carrier = company(tariff, **options)
        if tariff in ("mosaic-ny", "cavalier-nj"):
            carrier.voip_share(40)
        return FactorReportStory(carrier, time_machine).on("2026-10-05", scheduler=False)

    return begin
