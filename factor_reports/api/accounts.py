from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.roles import Right
from common.rest.conventions import PeriodField
from customers.models import Account
from factor_reports.api.fields import SlotSerializer
from factor_reports.figures import Slot
from factor_reports.services.deadlines import deadlines
from factor_reports.services.tariff_context import AccountTariffContext


class StandingFigureSerializer(SlotSerializer):
    percent = serializers.IntegerField(allow_null=True, help_text="Null where it is measured.")
    is_default = serializers.BooleanField()


class ReportKindSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    figures = StandingFigureSerializer(many=True)
    needs_documents = serializers.BooleanField()
    due_on = serializers.DateField(allow_null=True)
    missed_on = serializers.DateField(allow_null=True)
    tariff_says = serializers.CharField()


class StandingSerializer(serializers.Serializer[Any]):
    first_unbilled_period = PeriodField()
    kinds = ReportKindSerializer(many=True)


class AccountReporting(CarrierApi):
    """What the account's tariff asks it to report, the figures that apply, and the deadlines."""

    read_right = Right.ENTER
    queryset, serializer_class = Account.objects.all(), StandingSerializer

    def get(self, request: Request, pk: int) -> Response:
        standing = AccountTariffContext.of(self.get_object(), self.member.carrier.today())
        due = deadlines(standing)
        kinds = [
            {
                "kind": kind,
                "figures": [_figure(standing, slot) for slot in rules.slots],
                "needs_documents": rules.needs_documents,
                "due_on": due[kind].due_on if kind in due else None,
                "missed_on": due[kind].missed_on if kind in due else None,
                "tariff_says": rules.text,
            }
            for kind, rules in standing.kinds.items()
        ]
        return self.answer({"first_unbilled_period": standing.first_unbilled, "kinds": kinds})


def _figure(standing: AccountTariffContext, slot: Slot) -> dict[str, Any]:
    percent, is_default = standing.applying(slot)
    described = {**vars(slot), "key": slot.key, "is_billed": slot.is_billed}
    return {**described, "percent": percent, "is_default": is_default}
