from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import ReadViewSet
from carriers.framework.attachments import AttachmentViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from common.rest.conventions import ApiPeriodField, amount_field
from common.rest.inputs import serializer_for_form
from disputes import filtersets, forms, steps
from disputes.models import Dispute, Evidence, Message, Proposal
from disputes.services import bulk, review


class EvidenceSerializer(serializers.ModelSerializer[Evidence]):
    content = serializers.HyperlinkedIdentityField("evidence-content")

    class Meta:
        model = Evidence
        fields = ("id", "url", "name", "size", "sha256", "content")


class EvidenceViewSet(AttachmentViewSet):
    """A file in a claim's thread."""

    queryset = Evidence.objects.all()
    serializer_class = EvidenceSerializer


class MessageSerializer(serializers.ModelSerializer[Message]):
    documents = EvidenceSerializer(many=True)

    class Meta:
        model = Message
        fields = ("id", "day", "who", "is_from_customer", "is_internal", "text", "documents")


class ProposedDecisionSerializer(serializers.ModelSerializer[Proposal]):
    class Meta:
        model = Proposal
        fields = ("credited", "decision", "is_a_correction", "proposed_by")


class DisputeSerializer(serializers.ModelSerializer[Dispute]):
    ban = serializers.CharField(source="account.ban")
    invoice = serializers.CharField(source="invoice.number")
    lines = serializers.ListField(source="line_ids", child=serializers.IntegerField())
    proposed = ProposedDecisionSerializer(
        allow_null=True, help_text="A decision that awaits approval."
    )
    messages = MessageSerializer(many=True)

    class Meta:
        model = Dispute
        fields = (
            "id",
            "url",
            "claim_id",
            "ban",
            "invoice",
            "lines",
            "amount",
            "withheld",
            "reason",
            "factor",
            "percent",
            "filed_on",
            "late_because",
            "should_have_paid",
            "undisputed_unpaid",
            "status",
            "decided_on",
            "credited",
            "decision",
            "letter",
            "proposed",
            "messages",
        )


class ClaimRowSerializer(serializers.Serializer[Any]):
    """One claim. It is validated in the same way as a row of a spreadsheet."""

    def get_fields(self) -> dict[str, Any]:
        names = (*bulk.SUBMITTED_CLAIMS.columns.required, *bulk.SUBMITTED_CLAIMS.columns.optional)
        fields: dict[str, Any] = {name: serializers.CharField(required=False) for name in names}
        fields["lines"] = serializers.ListField(child=serializers.IntegerField(), required=False)
        return fields


class ClaimsSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(required=False)
    rows = ClaimRowSerializer(many=True, required=False)


class FiledClaimsSerializer(serializers.Serializer[Any]):
    filed = DisputeSerializer(many=True, help_text="Claims already on record are left out.")


class ReratedSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    present = amount_field()
    claimed = amount_field()
    difference = amount_field()


class ReratingSerializer(ReratedSerializer):
    periods = serializers.ListField(child=ApiPeriodField())
    elements = ReratedSerializer(many=True, help_text="The rate elements whose amounts change.")


@with_steps(steps.DISPUTE_STEPS, adding=steps.FILE_CLAIM_BY_NUMBER)
class DisputeViewSet(ReadViewSet):
    """Customers' claims against invoices. `letter` is the id of the decision's notice."""

    read_right = Right.ENTER
    queryset = Dispute.objects.select_related("account", "invoice").prefetch_related(
        "messages__documents"
    )
    serializer_class = DisputeSerializer
    filterset_class = filtersets.DisputeFilterSet

    @extend_schema(request=ClaimsSerializer, responses=FiledClaimsSerializer)
    @action(detail=False, methods=["post"], url_path="bulk")
    def in_bulk(self, request: Request) -> Response:
        """File many claims, from a spreadsheet or as rows. If any is invalid, none is filed."""
        filed = bulk.file_claims(today=self.today, **self.valid(ClaimsSerializer))
        context = self.get_serializer_context()
        return Response(FiledClaimsSerializer({"filed": filed}, context=context).data)

    @extend_schema(parameters=[serializer_for_form(forms.RerateForm)], responses=ReratingSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def rerating(self, request: Request, pk: str) -> Response:
        """Re-rate the disputed usage with another factor, by default the one that is claimed."""
        dispute = self.get_object()
        if "percent" in request.query_params or not dispute.factor:
            arguments = self.valid_query(serializer_for_form(forms.RerateForm))
        else:
            arguments = {"factor": dispute.factor, "percent": dispute.percent}
        return Response(ReratingSerializer(review.rerate(dispute, **arguments)).data)
