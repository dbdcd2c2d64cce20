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
from common.web.links import link
from common.web.views import Button
from usage.forms import files as forms
from usage.models import Discard, Reason, UsageFile
from usage.reasons import advice
from usage.services import suspense

SAMPLES, VALUES = 20, 50


def _query(*, reason: str, value: str | None = None, file: UsageFile | None = None) -> str:
    one = {} if value is None else {"one_value": 1, "value": value}
    return urlencode({"reason": reason, **one, **({"file": file.pk} if file else {})})


class _Chosen(CarrierView):
    @cached_property
    def meant(self) -> dict[str, Any]:
        query = forms.SuspenseQuery(self.request.GET)
        if not query.is_valid():
            raise Refused.for_fields(query.errors)
        return query.meant


class SuspenseView(_Chosen, PageView):
    right = Right.READ_BOOKS
    template_name = "usage/suspense.html"

    def get_title(self) -> str:
        return Reason(self.meant["reason"]).label if self.meant["reason"] else "Suspense"

    def buttons(self) -> Sequence[Button]:
        if not self.meant["reason"]:
            return ()
        discard = f"{link('suspense-discard')}?{_query(**self.meant)}"
        return [
            Button("All reasons", link("suspense")),
            *self.button(Right.BILL, "Discard…", discard),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        reason, value, file = self.meant.values()
        latest = Job.objects.filter(kind__in=suspense.REWORK).first()
        shared = {"job": suspense.work_in_hand().first() or latest, **self.meant}
        if not reason:
            groups = [
                (g, _query(reason=g.reason, file=file)) for g in suspense.by_reason(file=file)
            ]
            lead = (
                "Records that are kept but cannot be billed. Mend the cause, and they are released."
            )
            return super().get_context_data(**kwargs) | {
                **shared,
                "lead": lead,
                "groups": groups,
                "discards": Discard.objects.all()[:10],
            }
        values = suspense.by_value(reason, file=file, limit=VALUES)
        parts = suspense.parts_with(reason, file=file)
        samples = suspense.records_in(parts, reason=reason, value=value, limit=SAMPLES)
        files = UsageFile.objects.in_bulk({each.file_id for each in samples})
        return super().get_context_data(**kwargs) | {
            **shared,
            "lead": advice(reason),
            "values": [
                (
                    each,
                    _query(reason=reason, value=each.value, file=file),
                    self._remedies(each, file),
                )
                for each in values
                if value in (None, each.value)
            ],
            "is_cut": len(values) == VALUES and value is None,
            "samples": [(each, files[each.file_id]) for each in samples],
        }

    def _remedies(self, group: suspense.Group, file: UsageFile | None) -> list[Button]:
        if not self.member.may(Right.BILL):
            return []
        reason, value = group.reason, group.value or ""
        mends = {
            Reason.TRUNK_GROUP.value: ("Add trunk group", "trunk-group-add", "name"),
            Reason.END_OFFICE.value: ("Add end office", "end-office-add", "clli"),
            Reason.NPA_NXX.value: ("End offices", "end-offices", ""),
        }
        remedies = []
        if value and reason in mends:
            label, route, field = mends[reason]
            filled = f"?{urlencode({field: value.partition(' or ')[0]})}" if field else ""
            remedies.append(Button(label, link(route) + filled))
        if reason == Reason.DIRECTION and not value:
            remedies.append(Button("Set direction", link("usage-source-edit", group.source_id)))
        discard = _query(reason=reason, value=value, file=file)
        remedies.append(Button("Discard", f"{link('suspense-discard')}?{discard}"))
        # A rule with no value would discard every value.
        if value:
            rule = urlencode({"source": group.source_id, "reason": reason, "value": value})
            remedies.append(Button("Always discard", f"{link('discard-rule-add')}?{rule}"))
        return remedies


class DiscardView(_Chosen, FormView):
    right = Right.BILL
    title, submit, back = "Discard suspended records", "Discard", "suspense"
    form_class = forms.DiscardForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        reason, value, file = self.meant.values()
        if not reason:
            return super().get_context_data(**kwargs) | {
                "lead": "Choose the records under Suspense first."
            }
        count = suspense.count(reason, value=value, file=file)
        which = "".join(
            [f" ({value or 'blank'})" if value is not None else "", f", in {file}" if file else ""]
        )
        return super().get_context_data(**kwargs) | {
            "lead": f"{count:,} with the reason “{Reason(reason).label}”{which}. They will not be "
            "billed, unless they are restored from their file's page."
        }

    def form_valid(self, form: Any) -> HttpResponse:
        suspense.discard(**self.meant, **form.cleaned_data, now=timezone.now())
        return redirect(link("suspense"))


class ReleaseView(ActionView):
    right = Right.BILL

    def act(self) -> str:
        return "" if suspense.request_release() else "Nothing is in suspense."

    def next_url(self) -> str:
        return link("suspense")
