from rest_framework import serializers

from carriers.api.base import ReadViewSet, RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.api import NamedField, PeriodField
from customers import services, tables
from customers.models import Account, Factor, RateNotice


class AccountSerializer(RecordSerializer):
    class Meta:
        model = Account
        fields = (
            *("id", "url", "ban", "name", "acna", "state", "cics", "ocns", "interconnection"),
            *("email", "address"),
        )


class AccountViewSet(RecordViewSet):
    """One customer in one state. A customer's token sees only its own."""

    read_right, write_right = Right.ENTER, Right.BILL
    queryset, filterset_class = Account.objects.all(), tables.AccountFilter
    serializer_class = AccountSerializer
    save, remove = services.save_account, services.delete_account


class FactorSerializer(RecordSerializer):
    ban = NamedField("ban", source="account", queryset=Account.objects.all())
    from_period = PeriodField()

    class Meta:
        model = Factor
        fields = ("id", "url", "ban", "factor", "direction", "call_type", "from_period", "percent")


class FactorViewSet(RecordViewSet):
    """PIU, PVU and interMTA shares. One that starts in a billed period is a correction."""

    read_right, write_right = Right.ENTER, Right.BILL
    queryset, filterset_class = Factor.objects.select_related("account"), tables.FactorFilter
    serializer_class = FactorSerializer
    save = services.save_factor


class RateNoticeSerializer(RecordSerializer):
    ban = serializers.CharField(source="account.ban")

    class Meta:
        model = RateNotice
        fields = ("id", "url", "filing", "ban", "status", "given_at", "emailed_to")


class RateNoticeViewSet(ReadViewSet):
    """Who was told of a filing's rate changes, or of its withdrawal or rejection."""

    read_right = Right.ENTER
    queryset = RateNotice.objects.select_related("account")
    serializer_class, filterset_class = RateNoticeSerializer, tables.RateNoticeFilter
