from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, ListView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from customers import filtersets, steps, tables
from customers.letters import letter_download
from customers.models import Notice
from customers.services import notices


class NoticeListView(ListView):
    right = Right.ENTER
    title = "Notices"
    lead = "Messages from the carrier, such as rate changes, reminders and dispute decisions."
    empty = "There are no notices yet."
    table_class = tables.NoticeTable
    filterset_class = filtersets.NoticeFilterSet

    def get_queryset(self) -> QuerySet[Notice]:
        return Notice.objects.select_related("account").defer("text")

    def hidden_columns(self) -> Sequence[str]:
        # The addresses are too wide for the list, and each notice's page has them.
        return () if self.request.GET.get("export") else ("emailed_to",)


class NoticeDetailView(StepsView):
    right = Right.ENTER
    model = Notice
    template_name = "customers/notice.html"
    steps = steps.NOTICE_STEPS

    def buttons(self) -> Sequence[Button]:
        letter = Button("Download as a letter", link("notice-letter", self.record.pk))
        return [*super().buttons(), letter]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        context["obsolete_reason"] = notices.obsolete_reason(self.record)
        if not self.member.is_customer and not context["obsolete_reason"]:
            context["job"] = notices.latest_job(self.record)
        return context


class NoticeLetterView(CarrierView):
    right = Right.ENTER
    model = Notice

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return letter_download(self.record)
