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
from common.rest.conventions import PDF, NamedField, WorkingSerializer, money
from common.rest.inputs import inputs_of
from common.tenancy import as_staff
from customers.models import Account
from orders import confirmations, filtersets, steps
from orders.api.inputs import ExtraSerializer, OrderContactsSerializer
from orders.forms.orders import PresubscriptionForm
from orders.models import Order, OrderEvent
from orders.services import constructive, placing, pricing, quotes
from orders.services.catalog import OrderCatalog

CORRECTABLE = (
    *("ccna", "acna", "desired_due_on", "expedite", "service_id", "element", "quantity", "extras"),
    *("term_months", "piu", "end_office", "routing", "cic", "actl", "actl_v", "actl_h"),
    *("tsp_code", "premises", "billing_name", "billing_address", "contacts", "remarks"),
)


class AsrSerializer(RecordSerializer):
    ban = NamedField("ban", source="account", queryset=Account.objects.all())
    service_id = NamedField(
        "reference",
        source="service",
        queryset=Service.objects.all(),
        required=False,
        allow_null=True,
        help_text="What is changed, moved or disconnected. With none, all access is disconnected.",
    )
    end_office = NamedField(
        "clli", queryset=EndOffice.objects.all(), required=False, allow_null=True
    )
    extras = ExtraSerializer(many=True, required=False)
    contacts = OrderContactsSerializer()
    received_on = serializers.DateField(required=False, help_text="Only staff may give it.")

    class Meta:
        model = Order
        fields: tuple[str, ...] = ("ban", "pon", "activity", "received_on", *CORRECTABLE)
        # The service checks these, once it has put them in capitals.
        extra_kwargs: ClassVar[Any] = {name: {"validators": []} for name in placing.CODES}


class OrderAnswerSerializer(AsrSerializer):
    """What is left out stays as it is."""

    answer = serializers.CharField(max_length=2000)
    ban = received_on = None  # type: ignore[assignment]

    class Meta(AsrSerializer.Meta):
        fields = ("answer", *CORRECTABLE)

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for name in CORRECTABLE:
            fields[name].required = False
        return fields


class OrderEventSerializer(serializers.ModelSerializer[OrderEvent]):
    facts = WorkingSerializer(many=True, help_text="The order, as a new version had it.")

    class Meta:
        model = OrderEvent
        fields = ("id", "day", "version", "who", "title", "text", "facts")


class OrderSerializer(AsrSerializer):
    events = OrderEventSerializer(many=True)
    prices = serializers.DictField(child=serializers.CharField())
    next_step = serializers.CharField()

    class Meta(AsrSerializer.Meta):
        fields = (
            *("id", "url", "is_constructive", "version", "status", *AsrSerializer.Meta.fields),
            *("prices", "construction_liability", "accepted_on", "accepted_by", "standard_due_on"),
            *("confirm_by", "confirmed_on", "test_on", "first_due_on", "due_on", "lapses_on"),
            *("ready_on", "closed_on", "next_step", "next_due_on", "events"),
        )


class QuoteLineSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    element = serializers.CharField()
    kind = serializers.ChoiceField([quotes.ONE_TIME, quotes.MONTHLY])
    name = serializers.CharField()
    detail = serializers.CharField()
    amount = money(allow_null=True, help_text="Null until staff give it a price.")


class QuoteSerializer(serializers.Serializer[Any]):
    lines = QuoteLineSerializer(many=True)
    one_time, monthly = money(), money()
    miles = serializers.IntegerField(allow_null=True)
    notes = serializers.ListField(child=serializers.CharField())
    review_mark = serializers.SerializerMethodField()

    def get_review_mark(self, quote: quotes.Quote) -> str:
        return pricing.mark_of(quote)


class PresubscribedSerializer(serializers.Serializer[Any]):
    ban = serializers.CharField()
    order = serializers.IntegerField(allow_null=True, help_text="The constructive order it opened.")


@with_steps(steps.ORDER)
class OrderViewSet(ReadViewSet):
    """ASRs and constructive orders. `accounts/ID/catalog/` has what an account can order."""

    read_right, write_right = Right.ENTER, Right.ACT_FOR_CUSTOMER
    queryset = Order.objects.select_related("account", "service", "end_office").prefetch_related(
        "events"
    )
    serializer_class, filterset_class = OrderSerializer, filtersets.OrderFilterSet

    def _asked(self) -> tuple[Order, dict[str, Any]]:
        given = self.valid(AsrSerializer)
        when = {"today": self.today, "received_on": given.pop("received_on", None)}
        return Order(**given), when

    @extend_schema(request=AsrSerializer, responses={201: OrderSerializer})
    def create(self, request: Request) -> Response:
        order, when = self._asked()
        return self.answer(placing.place(order, **when), 201)

    @extend_schema(request=AsrSerializer, responses=QuoteSerializer)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """Checks an ASR and gives its quote, without placing it."""
        order, when = self._asked()
        return Response(QuoteSerializer(placing.prepare(order, **when)).data)

    @extend_schema(responses=QuoteSerializer)
    @action(detail=True)
    def quote(self, request: Request, pk: str) -> Response:
        """What completing an open ASR would charge, at today's prices."""
        order = self.get_object()
        if not order.is_open_asr:
            raise Refused("Only an open ASR has a quote. See its charges.")
        with as_staff():
            found = quotes.quote(order, OrderCatalog(order.account, self.today))
        return Response(QuoteSerializer(found).data)

    @extend_schema(request=OrderAnswerSerializer)
    @action(detail=True, methods=["post"], url_path="answer", url_name="answer")
    def give_answer(self, request: Request, pk: str) -> Response:
        """Answers a request for clarification, with any corrections."""
        order, given = self.get_object(), self.valid(OrderAnswerSerializer)
        placing.correct(order, today=self.today, answer=given.pop("answer"), changes=given)
        return self.answer(self.get_object())

    @extend_schema(responses=PDF)
    @action(detail=True)
    def confirmation(self, request: Request, pk: str) -> HttpResponse:
        """The latest firm order confirmation."""
        return confirmations.download(self.get_object())

    @extend_schema(request=inputs_of(PresubscriptionForm), responses=PresubscribedSerializer)
    @action(detail=False, methods=["post"], write_right=Right.BILL)
    def presubscription(self, request: Request) -> Response:
        """An end user chose a carrier. With no account in that state, this opens one."""
        given = self.valid(inputs_of(PresubscriptionForm))
        found = constructive.presubscribe(today=self.today, **given)
        if isinstance(found, Order):
            return Response({"ban": found.account.ban, "order": found.pk})
        return Response({"ban": found.ban, "order": None})


class CatalogSerializer(serializers.Serializer[Any]):
    services = serializers.DictField(child=serializers.CharField(), help_text="Names, by element.")
    features = serializers.DictField(child=serializers.CharField(), help_text="For `extras`.")
    end_offices = serializers.ListField(child=serializers.CharField())
    standard_due_on = serializers.DateField(allow_null=True)


class Catalog(CarrierApi):
    """What the account can order today."""

    read_right, queryset = Right.ENTER, Account.objects.all()
    serializer_class = CatalogSerializer

    def get(self, request: Request, pk: int) -> Response:
        desk = OrderCatalog(self.get_object(), self.today)
        return self.answer(
            {
                "services": desk.services,
                "features": desk.features,
                "end_offices": EndOffice.objects.filter(state=desk.account.state),
                "standard_due_on": desk.standard_due(self.today),
            }
        )
