from rest_framework import serializers

from billing import filtersets, steps
from billing.models import Approval
from carriers.framework.api import ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right


class ApprovalSerializer(serializers.ModelSerializer[Approval]):
    ban = serializers.CharField(source="account.ban")

    class Meta:
        model = Approval
        fields = (
            "id",
            "url",
            "ban",
            "action",
            "status",
            "description",
            "amount",
            "reason",
            "invoice",
            "charge",
            "debt",
            "element",
            "month_start",
            "requested_on",
            "requested_by",
            "decided_on",
            "approved_by",
            "rejected_by",
            "rejected_because",
        )


@with_steps(steps.APPROVAL_STEPS)
class ApprovalViewSet(ReadViewSet):
    """Voids, late fee waivers and withdrawn charges. Those above the limit need approval."""

    read_right = Right.READ_BOOKS
    queryset = Approval.objects.select_related("account")
    serializer_class = ApprovalSerializer
    filterset_class = filtersets.ApprovalFilterSet
