from datetime import date

from rest_framework import serializers

from billing.models import Deposit
from carriers.framework.api import ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from payments import filtersets, steps
from payments.services import deposits


class DepositSerializer(serializers.ModelSerializer[Deposit]):
    ban = serializers.CharField(source="account.ban")
    refund_by = serializers.SerializerMethodField()

    class Meta:
        model = Deposit
        fields = (
            "id",
            "url",
            "ban",
            "kind",
            "status",
            "reference",
            "amount",
            "held",
            "reason",
            "requested_on",
            "received_on",
            "interest_paid_through",
            "review_on",
            "refund_by",
            "closed_on",
        )

    def get_refund_by(self, deposit: Deposit) -> date | None:
        return deposits.refund_deadline(deposit)


@with_steps(steps.DEPOSIT_STEPS)
class DepositViewSet(ReadViewSet):
    """Deposits and advance payments. Request one at `receivables/ID/request-deposit/`."""

    read_right = Right.ENTER
    queryset = Deposit.objects.select_related("account")
    serializer_class = DepositSerializer
    filterset_class = filtersets.DepositFilterSet
