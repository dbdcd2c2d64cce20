"""The pages that list background jobs, show their progress and retry them."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from carriers.framework.views import ActionView, CarrierView, DetailView, ListView
from carriers.jobs import services as jobs
from carriers.jobs.filtersets import JobFilterSet
from carriers.jobs.tables import JobTable
from carriers.models import Job
from carriers.roles import Right


class JobListView(ListView):
    right = Right.READ_BOOKS
    title = "Background work"
    lead = "Imports, bill runs and invoice mailings. A failed job can be tried again."
    empty = "No jobs have run yet."
    table_class = JobTable
    filterset_class = JobFilterSet


class JobDetailView(DetailView):
    right = Right.READ_BOOKS
    model = Job
    template_name = "carriers/job.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(retry_refusal=jobs.retry_refusal(self.record), **kwargs)


class JobProgressView(CarrierView):
    """A page that waits for a job polls this view, which reloads the page when the job ends."""

    right = Right.READ_BOOKS
    model = Job

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        if not self.record.is_unfinished:
            return HttpResponseClientRefresh()
        return render(request, "carriers/job_state.html", {"job": self.record})


class JobRetryView(ActionView):
    right = Right.BILL
    model = Job

    def act(self) -> str:
        jobs.retry_on_request(self.record)
        return ""

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())
