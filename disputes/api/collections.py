from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing.receivables import open_items, past_open_items
from carriers.framework.api import ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from carriers.services.carriers import current_carrier
from common.rest.conventions import (
    PDF_RESPONSE,
    CalculationStepSerializer,
    amount_field,
    load_for_page,
)
from common.rest.inputs import serializer_for_form
from customers.filtersets import AccountFilterSet
from customers.models import Account
from disputes import filtersets, forms, steps
from disputes.models import Disconnection
from disputes.services import collecting
from payments.services import arrears


class OpenItemSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="entry.name")
    invoice = serializers.IntegerField(source="entry.invoice_id", allow_null=True)
    date = serializers.DateField(source="entry.posted_on")
    due_on = serializers.DateField()
    amount = amount_field()
    open = amount_field()
    disputed = amount_field()


class ReceivableSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="account.pk", help_text="The account's id.")
    url = serializers.HyperlinkedRelatedField[Account](
        "receivable-detail", source="account", read_only=True
    )
    ban = serializers.CharField(source="account.ban")
    balance = amount_field()
    disputed = amount_field()
    credit = amount_field()
    bands = serializers.DictField(
        child=amount_field(), help_text="Undisputed debts, by days overdue."
    )
    items = OpenItemSerializer(many=True, help_text="A credit is negative.")

    def to_representation(self, instance: Account) -> Any:
        aging_by_account = load_for_page(self, self._age_accounts, instance)
        return super().to_representation(aging_by_account[instance])

    def _age_accounts(self, accounts: list[Account]) -> dict[Account, arrears.AccountAging]:
        if day := self.context.get("as_of"):
            items = past_open_items.open_items_on(day, accounts)
        else:
            day = current_carrier().today()
            items = open_items.open_items(*accounts)
        items_by_account = open_items.group_by_account(items)
        return {
            account: arrears.AccountAging(account, items_by_account.get(account, []), day)
            for account in accounts
        }


class MovementSerializer(serializers.Serializer[Any]):
    date = serializers.DateField(source="entry.posted_on")
    kind = serializers.CharField(source="entry.kind")
    memo = serializers.CharField(source="entry.memo")
    amount = amount_field()
    balance = amount_field()
    notes = serializers.ListField(
        child=serializers.CharField(), help_text="An explanation of the entry."
    )


class ExplainedItemSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="item.entry.name")
    open = amount_field(source="item.open")
    arithmetic = serializers.CharField(
        help_text="How the open amount is reached. Blank if all is open."
    )


class StatementSerializer(serializers.Serializer[Any]):
    since = serializers.DateField()
    forward = amount_field()
    movements = MovementSerializer(many=True)
    open_items = ExplainedItemSerializer(many=True)


StatementQuerySerializer = serializer_for_form(forms.SinceForm)
AgingQuerySerializer = serializer_for_form(forms.AgingDayForm)


@extend_schema_view(
    list=extend_schema(parameters=[AgingQuerySerializer]),
    retrieve=extend_schema(parameters=[AgingQuerySerializer]),
)
@with_steps(steps.ACCOUNT_STEPS)
class ReceivableViewSet(ReadViewSet):
    """What each account owes, and the actions that collect it."""

    read_right = Right.ENTER
    queryset = Account.objects.all()
    serializer_class = ReceivableSerializer
    filterset_class = AccountFilterSet

    def get_serializer_context(self) -> dict[str, Any]:
        context = dict(super().get_serializer_context())
        if self.action in ("list", "retrieve"):
            context.update(self.valid_query(AgingQuerySerializer))
        return context

    @extend_schema(parameters=[StatementQuerySerializer], responses=StatementSerializer)
    @action(detail=True)
    def statement(self, request: Request, pk: str) -> Response:
        """List the account's invoices, payments and credits, with the running balance."""
        statement = collecting.build_statement(
            self.get_object(), self.today, **self.valid_query(StatementQuerySerializer)
        )
        return Response(StatementSerializer(statement).data)

    @extend_schema(parameters=[StatementQuerySerializer], responses=PDF_RESPONSE)
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """Download the account's statement as a PDF."""
        account = self.get_object()
        return collecting.statement_download(
            account, self.today, **self.valid_query(StatementQuerySerializer)
        )


class DisconnectionSerializer(serializers.ModelSerializer[Disconnection]):
    ban = serializers.CharField(source="account.ban")
    workings = CalculationStepSerializer(many=True)

    class Meta:
        model = Disconnection
        fields = (
            "id",
            "url",
            "ban",
            "status",
            "ground",
            "cause",
            "amount",
            "delivery",
            "sent_on",
            "earliest_on",
            "workings",
            "letter",
            "contacted_on",
            "contact_notes",
            "disconnected_on",
            "term_called_in_on",
            "closed_on",
            "closed_because",
        )


@with_steps(steps.DISCONNECTION_STEPS)
class DisconnectionViewSet(ReadViewSet):
    """To start one, POST to `receivables/ID/give-notice/` or `give-notice-for-cause/`."""

    read_right = Right.ENTER
    queryset = Disconnection.objects.select_related("account")
    serializer_class = DisconnectionSerializer
    filterset_class = filtersets.DisconnectionFilterSet
