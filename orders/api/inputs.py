"""Serializers for nested request data, which the browser forms spread over several fields."""

from decimal import Decimal
from typing import Any

from rest_framework import serializers

from billing.models.inventory import MAX_PRICE, MAX_QUANTITY
from common.rest.conventions import ApiPriceField, amount_field
from orders.models.orders import CONTACT_ROLES


class ExtraSerializer(serializers.Serializer[Any]):
    element = serializers.SlugField(max_length=50)
    quantity = serializers.IntegerField(min_value=1, max_value=MAX_QUANTITY)


class OrderContactSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=120)
    phone = serializers.CharField(max_length=30)


class OrderContactsSerializer(serializers.Serializer[Any]):
    """`negotiation` is required. It is also used for any contact that is left out."""

    def get_fields(self) -> dict[str, Any]:
        return {role: OrderContactSerializer(required=False) for role in CONTACT_ROLES}


class DesignChangeSerializer(serializers.Serializer[Any]):
    description = serializers.CharField(max_length=2000)
    extras = ExtraSerializer(many=True, help_text="These replace the order's additional items.")


class PricesSerializer(serializers.Serializer[Any]):
    prices = serializers.DictField(
        child=ApiPriceField(max_value=MAX_PRICE),
        help_text="Unit prices, by the `key` of the quote line. "
        "`one_time.special_construction` adds special construction to the order.",
    )
    construction_liability = amount_field(required=False, min_value=Decimal(0), max_value=MAX_PRICE)
    note = serializers.CharField(max_length=2000, required=False, allow_blank=True)
