from typing import Any

from rest_framework import serializers

from carriers.api.base import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.api import PeriodField
from customers import services, tables
from customers.models import Account, Factor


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


class BanField(serializers.SlugRelatedField[Account]):
    """An account, named by its BAN."""

    def __init__(self) -> None:
        super().__init__("ban", source="account", queryset=Account.objects.all())

    def to_internal_value(self, data: Any) -> Account:
        # The parent would hand whatever it was sent to the database.
        return super().to_internal_value(serializers.CharField().run_validation(data))


class FactorSerializer(RecordSerializer):
    ban = BanField()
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
