from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.roles import Right
from common.rest.conventions import ApiPeriodField
from customers.models import Account
from factor_reports.api.fields import SlotSerializer
from factor_reports.figures import FactorSlot
from factor_reports.services.deadlines import report_deadlines
from factor_reports.services.tariff_context import AccountTariffContext


@extend_schema_serializer(component_name="StandingFigure")
class CurrentFactorSerializer(SlotSerializer):
    percent = serializers.IntegerField(
        allow_null=True, help_text="Null if it is measured from calls."
    )
    is_default = serializers.BooleanField()


class ReportKindSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    figures = CurrentFactorSerializer(many=True)
    needs_documents = serializers.BooleanField()
    due_on = serializers.DateField(allow_null=True)
    missed_on = serializers.DateField(allow_null=True)
    tariff_says = serializers.CharField()


@extend_schema_serializer(component_name="Standing")
class AccountReportingSerializer(serializers.Serializer[Any]):
    first_unbilled_period = ApiPeriodField()
    kinds = ReportKindSerializer(many=True)


class AccountReportingApi(CarrierApi):
    """List the reports that the account's tariff calls for, with current factors and deadlines."""

    read_right = Right.ENTER
    queryset = Account.objects.all()
    serializer_class = AccountReportingSerializer

    def get(self, request: Request, pk: int) -> Response:
        tariff_context = AccountTariffContext.of(self.get_object(), self.member.carrier.today())
        deadline_by_kind = report_deadlines(tariff_context)
        kinds = []
        for kind, rules in tariff_context.kinds.items():
            deadline = deadline_by_kind.get(kind)
            kinds.append(
                {
                    "kind": kind,
                    "figures": [_current_factor(tariff_context, slot) for slot in rules.slots],
                    "needs_documents": rules.needs_documents,
                    "due_on": deadline.due_on if deadline else None,
                    "missed_on": deadline.missed_on if deadline else None,
                    "tariff_says": rules.text,
                }
            )
        return self.answer({"first_unbilled_period": tariff_context.first_unbilled, "kinds": kinds})


def _current_factor(tariff_context: AccountTariffContext, slot: FactorSlot) -> dict[str, Any]:
    percent, is_default = tariff_context.applying(slot)
    return asdict(slot) | {
        "key": slot.key,
        "is_billed": slot.is_billed,
        "percent": percent,
        "is_default": is_default,
    }
