from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from billing.invoicing import revenue_effect
from carriers.framework.api import CarrierApi
from carriers.roles import Right
from common.rest.conventions import ApiPeriodField
from common.validators import validate_year
from tariffs.models import Filing


def _money_field(help_text: str = "") -> serializers.DecimalField:
    return serializers.DecimalField(max_digits=None, decimal_places=2, help_text=help_text)


class AmountsSerializer(serializers.Serializer[Any]):
    present = _money_field("The revenue without the draft filing.")
    proposed = _money_field("The revenue with the draft filing.")
    difference = _money_field()


class ElementEffectSerializer(AmountsSerializer):
    element = serializers.CharField()
    name = serializers.CharField()


class AccountEffectSerializer(AmountsSerializer):
    ban = serializers.CharField()
    name = serializers.CharField()
    elements = ElementEffectSerializer(many=True)


class EffectSerializer(AmountsSerializer):
    yearly = _money_field("The difference, scaled to twelve months.")
    months = serializers.ListField(child=ApiPeriodField())
    rates_on = serializers.DateField()
    steps = serializers.ListField(
        child=serializers.DateField(), help_text="The dates on which the effect changes."
    )
    accounts = AccountEffectSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())


class RatesOnSerializer(serializers.Serializer[Any]):
    rates_on = serializers.DateField(
        required=False,
        validators=[validate_year],
        help_text="Default: the filing's effective date.",
    )


class RevenueEffectApiView(CarrierApi):
    """The last three months' calls, rated without a draft filing and with it."""

    read_right = Right.READ_BOOKS
    queryset = Filing.objects.all()
    serializer_class = EffectSerializer

    @extend_schema(parameters=[RatesOnSerializer])
    def get(self, request: Request, pk: int) -> Response:
        filing = self.get_object()
        return self.answer(
            revenue_effect.estimate_revenue_effect(filing, **self.valid_query(RatesOnSerializer))
        )
