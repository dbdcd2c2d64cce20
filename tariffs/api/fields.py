"""What the tariff API's serializers share."""

from typing import Any

from rest_framework import serializers

from tariffs.models import Filing
from tariffs.services.marking import Marked


class FindingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()
    citation = serializers.CharField()
    page = serializers.IntegerField(source="page.pk", allow_null=True)


def marked(serializer: serializers.Serializer[Any], filing: Filing) -> Marked:
    """A draft's symbols are worked out once for each response."""
    known: dict[int, Marked] = vars(serializer.root).setdefault("marked", {})
    if filing.pk not in known:
        same = (each.book for each in known.values() if each.filing.tariff_id == filing.tariff_id)
        known[filing.pk] = Marked(filing, next(same, None))
    return known[filing.pk]
