"""The pages and buttons of a record's steps."""

from collections.abc import Sequence
from datetime import date
from typing import Any, ClassVar

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path

from carriers.framework.steps import Step, Waiting
from carriers.framework.views import DetailView, FormView
from common.web.links import link
from common.web.views import Button


class StepView(FormView):
    """With no `model`, the step makes a record, and Cancel leads to `back`."""

    step: ClassVar[Step]
    # Of the record's own page.
    route: ClassVar[str] = ""

    @property
    def subject(self) -> list[Any]:
        return [self.record] if self.model else []

    @property
    def today(self) -> date:
        return self.member.carrier.today()

    def get_title(self) -> str:
        return ": ".join(map(str, [*self.subject, self.step.label]))

    def get_form_kwargs(self) -> dict[str, Any]:
        record = self.record if self.model else None
        return super().get_form_kwargs() | {
            "record": record,
            "today": self.today,
            "initial": self.request.GET.dict(),
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        warn = self.step.warning
        return super().get_context_data(**kwargs) | {
            "warning": warn(self.record, self.today) if warn else ""
        }

    def cancel_url(self) -> str:
        return link(self.route, self.record.pk) if self.model else link(self.back)

    def form_valid(self, form: Any) -> HttpResponse:
        made = self.step.service(*self.subject, today=self.today, **form.arguments())
        if isinstance(made, Waiting):
            messages.warning(self.request, made.message)
            return redirect(made.page_url)
        if self.step.success_message:
            self.show_success(self.step.success_message)
        return redirect(made.get_absolute_url() if made else self.cancel_url())


def step_view(step: Step, **options: Any) -> Any:
    shown = {"form_class": step.form, "submit": step.label, "lead": step.about}
    view: Any = type(
        "StepView", (StepView,), {"step": step, "right": step.right, **shown, **options}
    )
    return view.as_view()


def step_pages(folder: str, route: str, model: Any, steps: Sequence[Step]) -> list[URLPattern]:
    return [
        path(
            f"{folder}/<int:pk>/{step.name}/",
            step_view(step, model=model, route=route),
            name=f"{route}-{step.name}",
        )
        for step in steps
    ]


class StepsView(DetailView):
    """A record's page, with a button for each step that it is ready for."""

    steps: ClassVar[Sequence[Step]]

    def buttons(self) -> Sequence[Button]:
        match: Any = self.request.resolver_match
        return [
            Button(step.label, link(f"{match.url_name}-{step.name}", self.record.pk), step.primary)
            for step in sorted(self.steps, key=lambda step: step.primary)
            if self.member.may(step.right) and step.offered(self.record)
        ]
