from typing import Any

from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi
from carriers.roles import Right
from common.dates import add_months, period_of
from common.rest.conventions import PeriodField, money
from common.web.links import absolute
from meetpoint.dashboard import checklist, customer, deadlines, month, search, to_do
from meetpoint.dashboard.open_work import OpenWork


class _OnAPage(serializers.Serializer[Any]):
    text = serializers.CharField()
    page = serializers.SerializerMethodField(help_text="Where to do it in the browser.")

    def get_page(self, each: Any) -> str:
        return absolute(each.url or "/")


class StageSerializer(_OnAPage):
    key = serializers.CharField()
    title = serializers.CharField()
    count = serializers.IntegerField()
    amount = money(allow_null=True)
    state = serializers.ChoiceField(month.STATES)


class DeadlineAheadSerializer(_OnAPage):
    day = serializers.DateField()
    is_past = serializers.BooleanField()


class SetUpStepSerializer(_OnAPage):
    done = serializers.BooleanField()


class MonthSerializer(serializers.Serializer[Any]):
    period = PeriodField()
    stages = StageSerializer(many=True)
    deadlines = DeadlineAheadSerializer(many=True)
    checklist = SetUpStepSerializer(many=True, help_text="Empty once an invoice has been issued.")


class MonthQuery(serializers.Serializer[Any]):
    period = PeriodField(required=False, help_text="Default: the month just ended.")


class Month(CarrierApi):
    """How far a month has come, and the dates that are coming up."""

    read_right, serializer_class = Right.READ_BOOKS, MonthSerializer

    @extend_schema(parameters=[MonthQuery])
    def get(self, request: Request) -> Response:
        now = OpenWork(self.today)
        period = self.valid_query(MonthQuery).get("period", add_months(period_of(now.today), -1))
        found = {"deadlines": deadlines.coming(now), "checklist": checklist.steps(now)}
        return self.answer({"period": period, "stages": month.stages(period, now), **found})


class TaskSerializer(_OnAPage):
    action = serializers.CharField()


class ToDoSerializer(serializers.Serializer[Any]):
    results = TaskSerializer(many=True)


class ToDo(CarrierApi):
    """What the token's role would find on its home page."""

    read_right, serializer_class = Right.ENTER, ToDoSerializer

    def get(self, request: Request) -> Response:
        if self.member.is_customer:
            return self.answer({"results": customer.overview([self.member])["to_do"]})
        return self.answer({"results": to_do.tasks(OpenWork(self.today))})


class HitSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(search.KINDS)
    id = serializers.IntegerField(source="record.pk")
    url = serializers.SerializerMethodField()
    name = serializers.CharField(source="record")
    about = serializers.CharField()
    is_exact = serializers.BooleanField()

    def get_url(self, hit: search.Hit) -> str:
        path = reverse(f"{hit.kind}-detail", args=[hit.record.pk])
        return str(self.context["request"].build_absolute_uri(path))


class HitsSerializer(serializers.Serializer[Any]):
    results = HitSerializer(many=True)


class SearchQuery(serializers.Serializer[Any]):
    q = serializers.CharField(max_length=search.MAX_LENGTH, default="", allow_blank=True)


class Search(CarrierApi):
    """A BAN, CIC, invoice, PON, claim, service or payment: ten of each at most."""

    read_right, serializer_class = Right.ENTER, HitsSerializer

    @extend_schema(parameters=[SearchQuery])
    def get(self, request: Request) -> Response:
        return self.answer({"results": search.find(self.valid_query(SearchQuery)["q"])})
