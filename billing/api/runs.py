from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import ModelSerializer

from billing import filtersets
from billing.invoicing import review, runs, schedule
from billing.models import BillRun, RunSchedule
from carriers.framework.api import CarrierApi, ReadViewSet
from carriers.jobs.api import JobSerializer
from carriers.roles import Right
from common.rest.conventions import ApiPeriodField, load_for_page

MAILING_HELP = "The day that the invoices go out. Some tariffs count the due date from it."


class ParkedSerializer(serializers.Serializer[Any]):
    ban = serializers.CharField()
    name = serializers.CharField()
    reason = serializers.CharField()


class UnratedSerializer(serializers.Serializer[Any]):
    """A field is blank if it is unknown, or if the reason applies to all of its values."""

    ban = serializers.CharField()
    period = serializers.CharField()
    end_office = serializers.CharField()
    direction = serializers.CharField()
    call_type = serializers.CharField()
    routing = serializers.CharField()
    jurisdiction = serializers.CharField()
    minutes = serializers.CharField()
    reason = serializers.CharField()


class BillRunSerializer(ModelSerializer):
    period = ApiPeriodField()
    status = serializers.ChoiceField(["working", "failed", "draft", "parked", "issued", "empty"])
    job = JobSerializer()
    invoice_count = serializers.IntegerField()
    draft_count = serializers.IntegerField()
    review_mark = serializers.SerializerMethodField(
        help_text="A hash that changes whenever any of the run's drafts does."
    )
    warnings = serializers.SerializerMethodField()
    parked = ParkedSerializer(many=True)
    unrated = UnratedSerializer(many=True)

    class Meta:
        model = BillRun
        fields = (
            "id",
            "url",
            "period",
            "bill_date",
            "status",
            "job",
            "drafted_at",
            "invoice_count",
            "draft_count",
            "review_mark",
            "warnings",
            "parked",
            "unrated",
        )

    def get_review_mark(self, run: BillRun) -> str:
        return load_for_page(self, runs.review_hashes, run)[run]

    def get_warnings(self, run: BillRun) -> list[str]:
        return load_for_page(self, runs.warnings_by_run, run)[run]


class StartSerializer(serializers.Serializer[Any]):
    period = ApiPeriodField()
    bill_date = serializers.DateField(required=False, help_text="Default: today.")
    issue = serializers.BooleanField(default=False, help_text="Issue each draft without review.")
    mailed_on = serializers.DateField(
        required=False, help_text=f"{MAILING_HELP} Default: the bill date."
    )


class IssueSerializer(serializers.Serializer[Any]):
    reviewed = serializers.CharField(
        required=False,
        help_text="The run's `review_mark`. Refused if the drafts have since changed.",
    )
    mailed_on = serializers.DateField(
        required=False,
        help_text=f"{MAILING_HELP} Default: the bill date, or today if the run was drafted on an "
        "earlier day.",
    )


class BillRunViewSet(ReadViewSet):
    """Each period has one run. Its invoices are at `/api/v1/invoices/?period=YYYY-MM`."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = review.runs_with_totals()
    filterset_class = filtersets.BillRunFilterSet
    serializer_class = BillRunSerializer

    @extend_schema(request=StartSerializer, responses={202: BillRunSerializer})
    def create(self, request: Request) -> Response:
        """Draft a period, or draft it again. Poll the run's `job`."""
        options = {"bill_date": self.member.carrier.today(), **self.valid(StartSerializer)}
        return self.answer(runs.start_run(**options), 202)

    @extend_schema(request=IssueSerializer, responses={202: BillRunSerializer})
    @action(detail=True, methods=["post"])
    def issue(self, request: Request, pk: str) -> Response:
        """Number, post, print and send the drafts. Poll the run's `job`."""
        run = self.get_object()
        runs.issue_run(run=run, **self.valid(IssueSerializer))
        return self.answer(run, 202)


class ScheduleSerializer(serializers.ModelSerializer[RunSchedule]):
    class Meta:
        model = RunSchedule
        fields = ("day", "issues", "next_on", "last_run", "held_because")


class RunScheduleApiView(CarrierApi):
    """The day on which the previous month is billed automatically. A null `day` means never."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    serializer_class = ScheduleSerializer

    def get(self, request: Request) -> Response:
        return self.answer(schedule.get_schedule())

    def patch(self, request: Request) -> Response:
        saved = schedule.get_schedule()
        changes = ScheduleSerializer(data=request.data, partial=True)
        changes.is_valid(raise_exception=True)
        values = {"day": saved.day, "issues": saved.issues, **changes.validated_data}
        return self.answer(schedule.set_schedule(today=self.today, **values))
