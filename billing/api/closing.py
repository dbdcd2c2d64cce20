from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from billing import filtersets, steps
from billing.models import MonthClosing
from billing.receivables import closing
from carriers.framework.api import ReadViewSet
from carriers.framework.step_api import with_steps
from carriers.roles import Right
from common.rest.conventions import ApiPeriodField
from common.rest.inputs import serializer_for_form

ReopenInput = serializer_for_form(steps.REOPEN_MONTH.form)


class MonthClosingSerializer(serializers.ModelSerializer[MonthClosing]):
    period = ApiPeriodField()
    first_open_day = serializers.DateField(
        help_text="The first day that was open for posting after this action."
    )

    class Meta:
        model = MonthClosing
        fields = (
            "id",
            "url",
            "action",
            "period",
            "first_open_day",
            "reason",
            "actor",
            "recorded_at",
        )


@with_steps((), adding=steps.CLOSE_MONTH)
class MonthClosingViewSet(ReadViewSet):
    """Each closing and reopening of a month. The one with the highest id is the current one."""

    read_right = Right.READ_BOOKS
    queryset = MonthClosing.objects.all()
    serializer_class = MonthClosingSerializer
    filterset_class = filtersets.MonthClosingFilterSet

    @extend_schema(
        request=ReopenInput,
        responses={201: MonthClosingSerializer},
        summary=steps.REOPEN_MONTH.label,
        description=steps.REOPEN_MONTH.about,
    )
    @action(detail=False, methods=["post"], write_right=steps.REOPEN_MONTH.right)
    def reopen(self, request: Request) -> Response:
        return self.answer(closing.reopen_month(today=self.today, **self.valid(ReopenInput)), 201)
