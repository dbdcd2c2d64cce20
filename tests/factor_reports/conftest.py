import pytest

from tests.support.stories.factor_reports import FactorReportStory


@pytest.fixture
def story(company, time_machine):
    """Return a function that sets up a carrier with a tariff template on October 5, 2026."""

    def begin(tariff, **options):
        carrier = company(tariff, **options)
        if tariff in ("mosaic-ny", "cavalier-nj"):
            carrier.voip_share(40)
        return FactorReportStory(carrier, time_machine).on("2026-10-05", scheduler=False)

    return begin
