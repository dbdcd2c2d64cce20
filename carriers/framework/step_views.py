"""Turns a record's steps into form pages, and into buttons on the record's own page."""

from collections.abc import Sequence
from datetime import date
from typing import Any, ClassVar, cast

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import ResolverMatch, URLPattern, path

from carriers.framework.steps import PendingApproval, Step
from carriers.framework.views import DetailView, FormView
from common.web.links import link
from common.web.views import Button, initial_from_query


class StepView(FormView):
    """The form page of one step. With no `model`, the step adds a record."""

    step: ClassVar[Step]
    # The name of the route to the record's own page.
    route: ClassVar[str] = ""

    @property
    def subject(self) -> list[Any]:
        """Return the service's positional arguments: the record, unless the step adds one."""
        return [self.record] if self.model else []

    @property
    def today(self) -> date:
        return self.member.carrier.today()

    def get_title(self) -> str:
        if self.model:
            return f"{self.record}: {self.step.label}"
        return self.step.label

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {
            "record": self.record if self.model else None,
            "today": self.today,
            "initial": initial_from_query(self.request.GET),
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        context["warning"] = self.step.warning(self.record, self.today) if self.step.warning else ""
        return context

    def cancel_url(self) -> str:
        return link(self.route, self.record.pk) if self.model else link(self.back)

    def form_valid(self, form: Any) -> HttpResponse:
        result = self.step.service(*self.subject, today=self.today, **form.arguments())
        if isinstance(result, PendingApproval):
            messages.warning(self.request, result.message)
            return redirect(result.page_url)
        if self.step.success_message:
            self.show_success(self.step.success_message)
        return redirect(result.get_absolute_url() if result else self.cancel_url())


def step_view(page_step: Step, **view_attributes: Any) -> Any:
    """Return the view of a step's page. The keywords set attributes such as `model` and `back`."""

    class ConfiguredStepView(StepView):
        step = page_step
        right = page_step.right
        form_class = page_step.form
        submit = page_step.label
        lead = page_step.about

    return ConfiguredStepView.as_view(**view_attributes)


def step_urls(folder: str, route: str, model: Any, steps: Sequence[Step]) -> list[URLPattern]:
    """Return a URL pattern `FOLDER/ID/STEP/`, named `ROUTE-STEP`, for each of a model's steps."""
    return [
        path(
            f"{folder}/<int:pk>/{step.name}/",
            step_view(step, model=model, route=route),
            name=f"{route}-{step.name}",
        )
        for step in steps
    ]


class StepsView(DetailView):
    """A record's page, with a button for each step that can be taken now."""

    steps: ClassVar[Sequence[Step]]

    def buttons(self) -> Sequence[Button]:
        route = cast(ResolverMatch, self.request.resolver_match).url_name
        primary_last = sorted(self.steps, key=lambda step: step.primary)
        return [
            Button(step.label, link(f"{route}-{step.name}", self.record.pk), step.primary)
            for step in primary_last
            if self.member.may(step.right) and step.offered(self.record)
        ]
