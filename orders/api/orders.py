from typing import Any, ClassVar

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing.models import Service
from carriers.framework.api import CarrierApi, ReadViewSet, RecordSerializer
from carriers.framework.step_api import with_steps
from carriers.models import EndOffice
from carriers.roles import Right
from common.errors import Refused
from common.rest.conventions import (
    PDF_RESPONSE,
    CalculationStepSerializer,
    CodeRelatedField,
    amount_field,
)
from common.rest.inputs import serializer_for_form
from common.tenancy import as_staff
from customers.models import Account
from orders import filtersets, steps
from orders.api.inputs import ExtraSerializer, OrderContactsSerializer
from orders.confirmations import download_confirmation
from orders.forms.actions import PresubscriptionForm
from orders.models import Order, OrderEvent
from orders.services import constructive, placing, pricing, quotes
from orders.services.catalog import OrderCatalog
from orders.services.ordered_items import MONTHLY, ONE_TIME

# A customer may change these when it answers a request for clarification.
CORRECTABLE_FIELDS = (
    "ccna",
    "acna",
    "desired_due_on",
    "expedite",
    "service_id",
    "element",
    "quantity",
    "extras",
    "term_months",
    "piu",
    "end_office",
    "far_office",
    "routing",
    "cic",
    "actl",
    "actl_v",
    "actl_h",
    "tsp_code",
    "new_acna",
    "new_service_id",
    "premises",
    "billing_name",
    "billing_address",
    "contacts",
    "remarks",
)


class AsrSerializer(RecordSerializer):
    ban = CodeRelatedField("ban", source="account", queryset=Account.objects.all())
    service_id = CodeRelatedField(
        "reference",
        source="service",
        queryset=Service.objects.all(),
        required=False,
        allow_null=True,
        help_text="The service to change, move or disconnect. Omit it to disconnect all access.",
    )
    end_office = CodeRelatedField(
        "clli", queryset=EndOffice.objects.all(), required=False, allow_null=True
    )
    far_office = CodeRelatedField(
        "clli",
        queryset=EndOffice.objects.all(),
        required=False,
        allow_null=True,
        help_text="The other end of a special access channel.",
    )
    extras = ExtraSerializer(many=True, required=False)
    contacts = OrderContactsSerializer()
    received_on = serializers.DateField(required=False, help_text="Only staff may set this date.")

    class Meta:
        model = Order
        fields: tuple[str, ...] = ("ban", "pon", "activity", "received_on", *CORRECTABLE_FIELDS)
        # The service layer validates these fields after it has converted them to uppercase.
        extra_kwargs: ClassVar[dict[str, Any]] = {
            name: {"validators": []} for name in placing.UPPERCASE_FIELDS
        }


class OrderAnswerSerializer(AsrSerializer):
    """A field that is left out keeps its value."""

    answer = serializers.CharField(max_length=2000)
    ban = None  # type: ignore[assignment]
    received_on = None  # type: ignore[assignment]

    class Meta(AsrSerializer.Meta):
        fields = ("answer", *CORRECTABLE_FIELDS)

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for name in CORRECTABLE_FIELDS:
            fields[name].required = False
        return fields


class OrderEventSerializer(serializers.ModelSerializer[OrderEvent]):
    facts = CalculationStepSerializer(many=True, help_text="The order's details in this version.")

    class Meta:
        model = OrderEvent
        fields = ("id", "day", "version", "who", "title", "text", "facts")


class OrderSerializer(AsrSerializer):
    events = OrderEventSerializer(many=True)
    prices = serializers.DictField(child=serializers.CharField())
    next_step = serializers.CharField()

    class Meta(AsrSerializer.Meta):
        fields = (
            "id",
            "url",
            "is_constructive",
            "version",
            "status",
            *AsrSerializer.Meta.fields,
            "prices",
            "construction_liability",
            "accepted_on",
            "accepted_by",
            "standard_due_on",
            "confirm_by",
            "confirmed_on",
            "test_on",
            "first_due_on",
            "due_on",
            "lapses_on",
            "ready_on",
            "closed_on",
            "next_step",
            "next_due_on",
            "events",
        )


class QuoteLineSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    element = serializers.CharField()
    kind = serializers.ChoiceField([ONE_TIME, MONTHLY])
    name = serializers.CharField()
    detail = serializers.CharField()
    amount = amount_field(allow_null=True, help_text="Null until staff enter an ICB price.")


class QuoteSerializer(serializers.Serializer[Any]):
    lines = QuoteLineSerializer(many=True)
    one_time = amount_field()
    monthly = amount_field()
    miles = serializers.IntegerField(allow_null=True)
    notes = serializers.ListField(child=serializers.CharField())
    review_mark = serializers.SerializerMethodField()

    def get_review_mark(self, quote: quotes.Quote) -> str:
        return pricing.quote_fingerprint(quote)


class PresubscribedSerializer(serializers.Serializer[Any]):
    ban = serializers.CharField()
    order = serializers.IntegerField(
        allow_null=True, help_text="The constructive order, if one was opened."
    )


@with_steps(steps.ORDER_STEPS)
class OrderViewSet(ReadViewSet):
    """ASRs and constructive orders. `accounts/ID/catalog/` lists what an account can order."""

    read_right = Right.ENTER
    write_right = Right.ACT_FOR_CUSTOMER
    queryset = Order.objects.select_related(
        "account", "service", "end_office", "far_office"
    ).prefetch_related("events")
    serializer_class = OrderSerializer
    filterset_class = filtersets.OrderFilterSet

    @extend_schema(request=AsrSerializer, responses={201: OrderSerializer})
    def create(self, request: Request) -> Response:
        data = self.valid(AsrSerializer)
        received_on = data.pop("received_on", None)
        order = placing.place_order(Order(**data), today=self.today, received_on=received_on)
        return self.answer(order, 201)

    @extend_schema(request=AsrSerializer, responses=QuoteSerializer)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """Validate an ASR and return its quote, without placing it."""
        data = self.valid(AsrSerializer)
        received_on = data.pop("received_on", None)
        quote = placing.validate_and_quote(Order(**data), today=self.today, received_on=received_on)
        return Response(QuoteSerializer(quote).data)

    @extend_schema(responses=QuoteSerializer)
    @action(detail=True)
    def quote(self, request: Request, pk: str) -> Response:
        """Return what completing an open ASR would charge, at today's prices."""
        order = self.get_object()
        if not order.is_open_asr:
            raise Refused("Only an open ASR has a quote. See the order's charges instead.")
        with as_staff():
            quote = quotes.build_quote(order, OrderCatalog(order.account, self.today))
        return Response(QuoteSerializer(quote).data)

    @extend_schema(request=OrderAnswerSerializer)
    @action(detail=True, methods=["post"], url_path="answer", url_name="answer")
    def answer_clarification(self, request: Request, pk: str) -> Response:
        """Answer a request for clarification, with any corrections to the order."""
        order = self.get_object()
        changes = self.valid(OrderAnswerSerializer)
        answer = changes.pop("answer")
        placing.answer_clarification(order, today=self.today, answer=answer, changes=changes)
        return self.answer(self.get_object())

    @extend_schema(responses=PDF_RESPONSE)
    @action(detail=True)
    def confirmation(self, request: Request, pk: str) -> HttpResponse:
        """Download the latest firm order confirmation."""
        return download_confirmation(self.get_object())

    @extend_schema(
        request=serializer_for_form(PresubscriptionForm), responses=PresubscribedSerializer
    )
    @action(detail=False, methods=["post"], write_right=Right.BILL)
    def presubscription(self, request: Request) -> Response:
        """Record an end user's choice of carrier, and open an account for it if it has none."""
        data = self.valid(serializer_for_form(PresubscriptionForm))
        order_or_account = constructive.record_presubscription(today=self.today, **data)
        if isinstance(order_or_account, Order):
            return Response({"ban": order_or_account.account.ban, "order": order_or_account.pk})
        return Response({"ban": order_or_account.ban, "order": None})


class CatalogSerializer(serializers.Serializer[Any]):
    services = serializers.DictField(
        child=serializers.CharField(), help_text="The name of each service, by element."
    )
    features = serializers.DictField(
        child=serializers.CharField(), help_text="The items that can be ordered in `extras`."
    )
    end_offices = serializers.ListField(child=serializers.CharField())
    standard_due_on = serializers.DateField(allow_null=True)


class OrderCatalogApi(CarrierApi):
    """List what the account can order today."""

    read_right = Right.ENTER
    queryset = Account.objects.all()
    serializer_class = CatalogSerializer

    def get(self, request: Request, pk: int) -> Response:
        catalog = OrderCatalog(self.get_object(), self.today)
        return self.answer(
            {
                "services": catalog.services,
                "features": catalog.features,
                "end_offices": EndOffice.objects.filter(state=catalog.account.state),
                "standard_due_on": catalog.standard_due(self.today),
            }
        )
