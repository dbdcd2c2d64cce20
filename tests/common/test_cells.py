import pytest
from django import forms

from common.errors import Refused
from common.loading.cells import is_day_first, to_form_value
from common.trade import Cause
from common.web.forms import MoneyField


@pytest.mark.parametrize(
    ("cell", "expected"),
    [("$1,250.00", "1250"), ("12.50 USD", "12.5"), ("($3.10)", "-3.1"), ("3.10-", "-3.1")],
)
def test_an_amount_is_read_as_accountants_write_it(cell, expected):
    assert to_form_value("amount", MoneyField(), cell, day_first=False) == expected


@pytest.mark.parametrize("cell", ["1.250", "ten"])
def test_an_unclear_amount_is_refused(cell):
    with pytest.raises(Refused, match="is not a dollar amount"):
        to_form_value("amount", MoneyField(), cell, day_first=False)


@pytest.mark.parametrize(
    "cell", ["customer_fault", "Customer-caused", "The customer's doing or equipment"]
)
def test_a_choice_is_read_by_its_value_its_label_or_an_alias(cell):
    field = forms.ChoiceField(choices=Cause.choices())
    assert to_form_value("cause", field, cell, day_first=False) == "customer_fault"


def test_dates_have_the_day_first_only_if_they_cannot_have_the_month_first():
    assert is_day_first(["5/9/2026", "25/9/2026"])
    assert not is_day_first(["5/9/2026"])
    assert not is_day_first(["25/9/2026", "9/25/2026"])
    assert not is_day_first([])
