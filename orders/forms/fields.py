"""Form fields that the order forms and the inventory forms share."""

from decimal import Decimal
from typing import Any

from billing.models.inventory import MAX_PRICE
from common.web.forms import PriceField

BLANK_CHOICE = ("", "---------")


def unit_price_field(**options: Any) -> PriceField:
    return PriceField(
        min_value=Decimal(0), max_value=MAX_PRICE, max_digits=18, decimal_places=10, **options
    )
