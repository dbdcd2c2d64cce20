from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing.inventory import circuits, outages
from billing.invoicing.context import price_list
from billing.models import OneTimeCharge, Outage, Service, ServiceChange
from carriers.framework.api import ReadViewSet, RecordSerializer, RecordViewSet
from carriers.framework.step_api import with_steps
from carriers.models import EndOffice
from carriers.roles import Right
from common.rest.conventions import (
    NamedField,
    PlainDecimalField,
    PriceField,
    WorkingSerializer,
    money,
)
from customers.models import Account
from orders import filtersets, steps


class ServiceChangeSerializer(serializers.ModelSerializer[ServiceChange]):
    class Meta:
        model = ServiceChange
        fields = ("from_day", "quantity", "piu")


class ServiceSerializer(RecordSerializer):
    service_id = serializers.CharField(source="reference", max_length=60)
    ban = NamedField("ban", source="account", queryset=Account.objects.all())
    end_office = NamedField(
        "clli", queryset=EndOffice.objects.all(), required=False, allow_null=True
    )
    monthly_price, mileage_price, construction_liability = (
        PriceField(required=False, allow_null=True) for _ in range(3)
    )
    changes = ServiceChangeSerializer(many=True, read_only=True, help_text="Made by orders.")

    class Meta:
        model = Service
        fields = (
            *("id", "url", "service_id", "ban", "element", "name", "mileage_element", "quantity"),
            *("miles", "piu", "monthly_price", "mileage_price", "start_date", "end_date"),
            *("billed_through", "term_months", "construction_liability", "end_office"),
            *("trunk_group", "premises", "pon", "changes"),
        )


class ServiceStandingSerializer(serializers.Serializer[Any]):
    monthly_charge = money(allow_null=True, help_text="Null if a share of it has no rate.")
    free_cancellation = serializers.CharField(help_text="What earned it one. Blank if nothing.")


class ServiceViewSet(RecordViewSet):
    """Services in place. Adding one charges no installation, and an edit corrects its history."""

    read_right, write_right = Right.ENTER, Right.BILL
    queryset = Service.objects.select_related("account", "end_office").prefetch_related("changes")
    serializer_class, filterset_class = ServiceSerializer, filtersets.ServiceFilterSet
    save, remove = circuits.save_service, circuits.delete_service

    @extend_schema(responses=ServiceStandingSerializer)
    @action(detail=True)
    def standing(self, request: Request, pk: str) -> Response:
        service = self.get_object()
        month = circuits.month_of(service, price_list(service.account), self.today)
        found = {
            "monthly_charge": None if month.unpriced else month.amount,
            "free_cancellation": outages.free_cancellation(service),
        }
        return Response(ServiceStandingSerializer(found).data)


class OutageCreditSerializer(serializers.Serializer[Any]):
    amount = money()
    workings = WorkingSerializer(many=True)


class OutageSerializer(serializers.ModelSerializer[Outage]):
    service_id = serializers.CharField(source="service.reference")
    credit = serializers.SerializerMethodField(help_text="Null until it is restored.")

    class Meta:
        model = Outage
        fields = (
            *("id", "url", "service_id", "started_at", "ended_at", "trouble", "cause", "finding"),
            *("credit_asked", "credit"),
        )

    @extend_schema_field(OutageCreditSerializer(allow_null=True))
    def get_credit(self, outage: Outage) -> Any:
        credit = outages.credit_of(outage)
        return credit and OutageCreditSerializer(credit).data


@with_steps(steps.OUTAGE, adding=steps.REPORT_OUTAGE)
class OutageViewSet(ReadViewSet):
    read_right, queryset = Right.ENTER, Outage.objects.select_related("service__account")
    serializer_class, filterset_class = OutageSerializer, filtersets.OutageFilterSet


class ChargeSerializer(serializers.ModelSerializer[OneTimeCharge]):
    ban = serializers.CharField(source="account.ban")
    quantity, rate = PlainDecimalField(), PlainDecimalField(allow_null=True)
    status = serializers.ChoiceField(["waiting", "billed", "withdrawn"])
    workings = WorkingSerializer(many=True)

    class Meta:
        model = OneTimeCharge
        fields = (
            *("id", "url", "ban", "day", "element", "description", "occasion", "jurisdiction"),
            *("quantity", "rate", "amount", "status", "withdrawn_on", "withdrawn_because"),
            "workings",
        )


@with_steps(steps.CHARGE, adding=steps.ENTER_CHARGE)
class ChargeViewSet(ReadViewSet):
    """One for each jurisdiction, and for first and additional units. Adding answers the first."""

    read_right = Right.ENTER
    queryset = OneTimeCharge.objects.select_related("account").prefetch_related("lines__invoice")
    serializer_class, filterset_class = ChargeSerializer, filtersets.ChargeFilterSet
