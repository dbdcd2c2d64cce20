"""What the tariff API's serializers share."""

from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from common.money import plain
from tariffs.models import Filing
from tariffs.services.marking import Marked

PDF = {(200, "application/pdf"): bytes}


@extend_schema_field({"type": "string", "format": "decimal"})
class PriceField(serializers.DecimalField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_digits=18, decimal_places=10, min_value=Decimal(0), **kwargs)

    def to_representation(self, value: Any) -> str:
        return plain(value)


class FindingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()
    citation = serializers.CharField()
    page = serializers.IntegerField(source="page.pk", allow_null=True)


def marked(serializer: serializers.Serializer[Any], filing: Filing) -> Marked:
    """A draft's symbols are worked out once for each response."""
    known: dict[int, Marked] = vars(serializer.root).setdefault("marked", {})
    if filing.pk not in known:
        known[filing.pk] = Marked(filing)
    return known[filing.pk]
