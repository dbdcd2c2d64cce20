from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing.receivables import history, open_items
from carriers.framework.api import ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from carriers.services.carriers import current_carrier
from common.rest.conventions import PDF, WorkingSerializer, for_the_page, money
from common.rest.inputs import inputs_of
from customers.filtersets import AccountFilterSet
from customers.models import Account
from disputes import filtersets, forms, steps
from disputes.models import Disconnection
from disputes.services import collecting
from payments.services import arrears


class OpenItemSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="entry.name")
    invoice = serializers.IntegerField(source="entry.invoice_id", allow_null=True)
    date, due_on = serializers.DateField(source="entry.posted_on"), serializers.DateField()
    amount, open, disputed = money(), money(), money()


class ReceivableSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="account.pk", help_text="The account's.")
    url: Any = serializers.HyperlinkedRelatedField(
        "receivable-detail", source="account", read_only=True
    )
    ban = serializers.CharField(source="account.ban")
    balance, disputed, credit = money(), money(), money()
    bands = serializers.DictField(child=money(), help_text="Undisputed debts, by days overdue.")
    items = OpenItemSerializer(many=True, help_text="A credit is negative.")

    def to_representation(self, instance: Account) -> Any:
        return super().to_representation(for_the_page(self, self._ageings, instance)[instance])

    def _ageings(self, accounts: list[Account]) -> dict[Account, arrears.Ageing]:
        if day := self.context.get("as_of"):
            items = history.open_items_on(day, accounts)
        else:
            day = current_carrier().today()
            items = open_items.open_items(*accounts)
        found = open_items.by_account(items)
        return {each: arrears.Ageing(each, found.get(each, []), day) for each in accounts}


class MovementSerializer(serializers.Serializer[Any]):
    date = serializers.DateField(source="entry.posted_on")
    kind, memo = (
        serializers.CharField(source="entry.kind"),
        serializers.CharField(source="entry.memo"),
    )
    amount, balance = money(), money()
    notes = serializers.ListField(child=serializers.CharField(), help_text="What it did, in words.")


class ExplainedItemSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="item.entry.name")
    open = money(source="item.open")
    arithmetic = serializers.CharField(help_text="Blank while all of it is open.")


class StatementSerializer(serializers.Serializer[Any]):
    since, forward = serializers.DateField(), money()
    movements = MovementSerializer(many=True)
    open_items = ExplainedItemSerializer(many=True)


SINCE = inputs_of(forms.SinceForm)
AS_OF = inputs_of(forms.AgingDayForm)


@extend_schema_view(
    list=extend_schema(parameters=[AS_OF]), retrieve=extend_schema(parameters=[AS_OF])
)
@with_steps(steps.ACCOUNT)
class ReceivableViewSet(ReadViewSet):
    """What each account owes, and the steps that collect it."""

    read_right, queryset = Right.ENTER, Account.objects.all()
    serializer_class, filterset_class = ReceivableSerializer, AccountFilterSet

    def get_serializer_context(self) -> dict[str, Any]:
        asked = self.valid_query(AS_OF) if self.action in ("list", "retrieve") else {}
        return {**super().get_serializer_context(), **asked}

    @extend_schema(parameters=[SINCE], responses=StatementSerializer)
    @action(detail=True)
    def statement(self, request: Request, pk: str) -> Response:
        """Its invoices, payments and credits, with the running balance."""
        found = collecting.statement(self.get_object(), self.today, **self.valid_query(SINCE))
        return Response(StatementSerializer(found).data)

    @extend_schema(parameters=[SINCE], responses=PDF)
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        account = self.get_object()
        return collecting.statement_download(account, self.today, **self.valid_query(SINCE))


class DisconnectionSerializer(serializers.ModelSerializer[Disconnection]):
    ban = serializers.CharField(source="account.ban")
    workings = WorkingSerializer(many=True)

    class Meta:
        model = Disconnection
        fields = (
            *("id", "url", "ban", "status", "amount", "delivery", "sent_on", "earliest_on"),
            *("workings", "letter", "disconnected_on", "closed_on", "closed_because"),
        )


@with_steps(steps.DISCONNECTION)
class DisconnectionViewSet(ReadViewSet):
    """Give one at `receivables/ID/give-notice/`."""

    read_right, queryset = Right.ENTER, Disconnection.objects.select_related("account")
    serializer_class, filterset_class = DisconnectionSerializer, filtersets.DisconnectionFilterSet
