from collections.abc import Sequence
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from carriers.framework.views import ActionView, CarrierView, FormView, PageView
from carriers.models import Job
from carriers.roles import Right
from common.errors import Refused
from common.money import counted
from common.web.links import link
from common.web.views import Button
from usage.forms.suspense import DiscardForm, SuspenseFilterForm, SuspenseSelection
from usage.models import Discard, Reason, UsageFile
from usage.reasons import get_advice
from usage.services import suspense

MAX_SAMPLES = 20
MAX_VALUES = 50


class _SuspenseSelectionView(CarrierView):
    """A page about the suspended records that its query string selects."""

    @cached_property
    def selection(self) -> SuspenseSelection:
        form = SuspenseFilterForm(self.request.GET)
        if not form.is_valid():
            raise Refused.for_fields(form.errors)
        return form.get_selection()


def _discard_url(selection: SuspenseSelection) -> str:
    return f"{link('suspense-discard')}?{selection.as_query_string()}"


class SuspenseView(_SuspenseSelectionView, PageView):
    """Lists suspended records by reason or, once a reason is selected, by value."""

    right = Right.READ_BOOKS
    template_name = "usage/suspense.html"

    def get_title(self) -> str:
        return Reason(self.selection.reason).label if self.selection.reason else "Suspense"

    def buttons(self) -> Sequence[Button]:
        if not self.selection.reason:
            return ()
        return [
            Button("All reasons", link("suspense")),
            *self.button(Right.BILL, "Discard…", _discard_url(self.selection)),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs) | {
            "reason": self.selection.reason,
            "value": self.selection.value,
            "file": self.selection.file,
        }
        latest_job = Job.objects.filter(kind__in=suspense.REWORK_JOB_KINDS).first()
        context["job"] = suspense.unfinished_rework_jobs().first() or latest_job
        if self.selection.reason:
            return context | self._get_values_context()
        return context | self._get_reasons_context()

    def _get_reasons_context(self) -> dict[str, Any]:
        file = self.selection.file
        return {
            "lead": (
                "These records are kept but cannot be billed. Correct the cause to release them."
            ),
            "reason_rows": [
                (group, SuspenseSelection(group.reason, file=file).as_query_string())
                for group in suspense.group_by_reason(file=file)
            ],
            "discards": Discard.objects.all()[:10],
        }

    def _get_values_context(self) -> dict[str, Any]:
        reason = self.selection.reason
        value = self.selection.value
        file = self.selection.file
        groups = suspense.group_by_value(reason, file=file, limit=MAX_VALUES)
        value_rows = []
        for group in groups:
            if value is None or value == group.value:
                query = SuspenseSelection(reason, group.value, file).as_query_string()
                value_rows.append((group, query, self._get_actions(group)))
        parts = suspense.parts_with_reason(reason, file=file)
        samples = suspense.read_records(parts, reason=reason, value=value, limit=MAX_SAMPLES)
        file_by_id = UsageFile.objects.in_bulk({sample.file_id for sample in samples})
        return {
            "lead": get_advice(reason),
            "value_rows": value_rows,
            "is_truncated": len(groups) == MAX_VALUES and value is None,
            "samples": [(sample, file_by_id[sample.file_id]) for sample in samples],
        }

    def _get_actions(self, group: suspense.SuspenseGroup) -> list[Button]:
        if not self.member.may(Right.BILL):
            return []
        value = group.value or ""
        actions = []
        if correction := _get_correction_button(group):
            actions.append(correction)
        selection = SuspenseSelection(group.reason, value, self.selection.file)
        actions.append(Button("Discard", _discard_url(selection)))
        # A rule with a blank value would discard every value, so none is offered for a blank.
        if value:
            rule = urlencode({"source": group.source_id, "reason": group.reason, "value": value})
            actions.append(Button("Always discard", f"{link('discard-rule-add')}?{rule}"))
        return actions


def _get_correction_button(group: suspense.SuspenseGroup) -> Button | None:
    """Return a link to the page where a clerk can correct the cause, if there is such a page."""
    if not group.value:
        if group.reason == Reason.DIRECTION:
            return Button("Set direction", link("usage-source-edit", group.source_id))
        return None
    # A call that names two unknown trunks has the value "a or b", and the first one is suggested.
    name, _, _ = group.value.partition(" or ")
    if group.reason == Reason.TRUNK_GROUP:
        return Button("Add trunk group", f"{link('trunk-group-add')}?{urlencode({'name': name})}")
    if group.reason == Reason.END_OFFICE:
        return Button("Add end office", f"{link('end-office-add')}?{urlencode({'clli': name})}")
    if group.reason == Reason.NPA_NXX:
        return Button("View end offices", link("end-offices"))
    return None


class SuspenseDiscardView(_SuspenseSelectionView, FormView):
    right = Right.BILL
    title = "Discard suspended records"
    submit = "Discard records"
    back = "suspense"
    form_class = DiscardForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"lead": self._describe_selection()}

    def _describe_selection(self) -> str:
        reason = self.selection.reason
        value = self.selection.value
        file = self.selection.file
        if not reason:
            return "Choose the records under Suspense first."
        records = counted(suspense.count_records(reason, value=value, file=file), "record")
        description = f"{records} with the reason “{Reason(reason).label}”"
        if value is not None:
            description += f" ({value or 'blank'})"
        if file:
            description += f" in {file}"
        return (
            f"This discards {description}. Discarded records are not billed, unless you restore "
            "them from their file's page."
        )

    def form_valid(self, form: DiscardForm) -> HttpResponse:
        suspense.request_discard(
            reason=self.selection.reason,
            value=self.selection.value,
            file=self.selection.file,
            note=form.cleaned_data["note"],
            now=timezone.now(),
        )
        return redirect(link("suspense"))


class SuspenseReleaseView(ActionView):
    right = Right.BILL

    def act(self) -> str:
        job = suspense.request_release()
        return "" if job else "Nothing is in suspense."

    def next_url(self) -> str:
        return link("suspense")
