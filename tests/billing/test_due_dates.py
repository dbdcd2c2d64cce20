"""The state's tariff gives an invoice its due date and its dispute deadline."""

from datetime import date

import pytest


@pytest.mark.parametrize(
    ("tariff", "bill_date", "due", "dispute_by"),
    [
        ("cavalier-nj", "2026-10-03", "2026-10-03", "2026-11-02"),
        ("mobius-ne", "2026-11-30", "2026-12-28", "2027-02-28"),
        ("twtelecom-mo", "2026-10-01", "2026-10-31", "2027-01-04"),
        # These would be due on a Saturday, on Thanksgiving and on the observed July 4 holiday.
        ("mosaic-nj", "2026-10-01", "2026-11-02", "2026-12-30"),
        ("mosaic-nj", "2026-10-27", "2026-11-27", "2027-01-25"),
        ("mosaic-nj", "2026-06-03", "2026-07-06", "2026-09-01"),
    ],
)
def test_the_states_tariff_gives_the_dates(company, tariff, bill_date, due, dispute_by):
    carrier = company(tariff)
    carrier.imports(carrier.call(6000, at="2026-05-15 12:00:00"))
    invoice = carrier.bill("2026-05", on=bill_date)
    assert (str(invoice.due_date), str(invoice.dispute_by)) == (due, dispute_by)


def test_a_due_date_skips_the_carriers_own_closed_days(company):
    mosaic = company("mosaic-nj")
    mosaic.api("clerk").post("/api/v1/closed-days/", {"day": "2026-11-27", "name": "Closed"})
    mosaic.imports(mosaic.call(6000))
    assert mosaic.bill(on="2026-10-27").due_date == date(2026, 11, 30)
