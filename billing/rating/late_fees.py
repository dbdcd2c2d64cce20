from datetime import date

from common.dates import add_months


def late_months(due_date: date, by: date) -> int:
    """Those started by that day. The first starts the day after the due date, the rest monthly."""
    months = 0
    while add_months(due_date, months) < by:
        months += 1
    return months
