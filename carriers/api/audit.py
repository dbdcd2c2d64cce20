from rest_framework import serializers

from carriers import filtersets
from carriers.framework.api import ReadViewSet
from carriers.models import AuditEntry
from carriers.roles import Right


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    kind = serializers.CharField()

    class Meta:
        model = AuditEntry
        fields = ("id", "url", "at", "actor", "action", "kind", "record_id", "before", "after")


class AuditEntryViewSet(ReadViewSet):
    """Every change to money or settings. The keys of `before` and `after` are database columns."""

    read_right = Right.READ_BOOKS
    queryset = AuditEntry.objects.all()
    filterset_class = filtersets.AuditEntryFilterSet
    serializer_class = AuditEntrySerializer
