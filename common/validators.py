"""Validators that model and form fields share."""

from datetime import date

from django.core.exceptions import ValidationError

from common.dates import FIRST_YEAR, LAST_YEAR


def validate_year(day: date) -> None:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise ValidationError(f"Enter a date from {FIRST_YEAR} to {LAST_YEAR}.")
