"""How the warnings about missing days are worded."""

from datetime import date

from usage.models import UsageSource
from usage.services.coverage import MISSING, DayCoverage, SourceCoverage


def test_missing_days_are_listed_in_runs_that_name_each_month_once():
    missing = [date(2026, 8, 28), date(2026, 8, 30), date(2026, 8, 31), date(2026, 9, 1)]
    days = [DayCoverage(day, calls=0, usual=40, fault=MISSING) for day in missing]
    days.append(DayCoverage(date(2026, 9, 2), calls=40, usual=40, fault=""))

    assert SourceCoverage(UsageSource(name="Switch", carrier_id=1), days).warnings == [
        "Switch has no calls for August 28, 30 to 31, September 1."
    ]
