"""The serializer and the cache that the other modules of the tariff API share."""

from typing import Any

from rest_framework import serializers

from tariffs.models import Filing
from tariffs.services.marking import MarkedFiling


class FindingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    text = serializers.CharField()
    citation = serializers.CharField()
    page = serializers.IntegerField(source="page.pk", allow_null=True)


def get_marked_filing(serializer: serializers.Serializer[Any], filing: Filing) -> MarkedFiling:
    """Return the filing with its symbols, which are calculated only once for each response."""
    cache: dict[int, MarkedFiling] = serializer.context.setdefault("marked_filings", {})
    if filing.pk not in cache:
        # Filings of the same tariff can share one read of its filed pages.
        books = (
            other.book for other in cache.values() if other.filing.tariff_id == filing.tariff_id
        )
        cache[filing.pk] = MarkedFiling(filing, next(books, None))
    return cache[filing.pk]
