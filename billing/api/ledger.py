from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import ModelSerializer

from billing.filtersets import LedgerFilterSet
from billing.models import LedgerEntry, Posting
from billing.receivables import verification
from carriers.framework.api import CarrierApi, ReadViewSet
from carriers.roles import Right


class PostingSerializer(ModelSerializer):
    class Meta:
        model = Posting
        fields = ("book", "amount")


class LedgerEntrySerializer(ModelSerializer):
    ban = serializers.SerializerMethodField(
        help_text="Blank for cash that is not applied to an account."
    )
    postings = PostingSerializer(many=True)
    effective_on = serializers.DateField(
        help_text="The event's own date. It is before `posted_on` if its month was closed."
    )

    class Meta:
        model = LedgerEntry
        fields = (
            "id",
            "url",
            "kind",
            "posted_on",
            "effective_on",
            "ban",
            "memo",
            "invoice",
            "postings",
            "occasion",
            "reverses",
        )

    def get_ban(self, entry: LedgerEntry) -> str:
        return entry.account.ban if entry.account else ""


class LedgerEntryViewSet(ReadViewSet):
    """Ledger entries. A debit is positive, a credit is negative, and each entry totals zero."""

    read_right = Right.READ_BOOKS
    queryset = LedgerEntry.objects.select_related("account").prefetch_related("postings")
    filterset_class = LedgerFilterSet
    serializer_class = LedgerEntrySerializer


class VerdictSerializer(serializers.Serializer[Any]):
    ok = serializers.BooleanField()
    problems = serializers.ListField(child=serializers.CharField())
    notes = serializers.ListField(child=serializers.CharField())


class VerificationView(CarrierApi):
    """Check that calls, invoices and the ledger agree."""

    read_right = Right.READ_BOOKS
    serializer_class = VerdictSerializer

    def get(self, request: Request) -> Response:
        return self.answer(verification.verify())
