from rest_framework import serializers

from carriers.framework.api import ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from obligations import filtersets, steps
from obligations.models import Obligation


class ObligationSerializer(serializers.ModelSerializer[Obligation]):
    ban = serializers.CharField(source="account.ban", allow_null=True)
    status = serializers.ChoiceField(["open", "done"])

    class Meta:
        model = Obligation
        fields = (
            "id",
            "url",
            "kind",
            "ban",
            "title",
            "details",
            "source",
            "status",
            "opened_on",
            "due_on",
            "repeat_months",
            "closed_on",
            "outcome",
        )


@with_steps(
    steps.OBLIGATION_STEPS,
    adding=steps.MAKE_REQUEST,
    also_adding=(steps.ANNOUNCE, steps.RECORD_FCC_REPORT),
)
class ObligationViewSet(ReadViewSet):
    """What a tariff requires staff to do, and by when. A customer sees only its own requests."""

    read_right = Right.ENTER
    queryset = Obligation.objects.select_related("account")
    serializer_class = ObligationSerializer
    filterset_class = filtersets.ObligationFilterSet
