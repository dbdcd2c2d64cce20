from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from carriers.roles import Right
from carriers.views.base import CarrierView, DetailView, ListView
from common.links import link
from common.views import Button
from customers import tables
from customers.letters import letter_download
from customers.models import Notice


class NoticeListView(ListView):
    right = Right.ENTER
    title = "Notices"
    lead = "What the carrier has told each account, such as rate changes, reminders and decisions."
    empty = "There are no notices yet."
    table_class, filter_class = tables.NoticeTable, tables.NoticeFilter

    def rows(self) -> QuerySet[Notice]:
        return Notice.objects.select_related("account").defer("text")


class NoticeView(DetailView):
    right = Right.ENTER
    model, template_name = Notice, "customers/notice.html"

    def buttons(self) -> Sequence[Button]:
        return [Button("Download as a letter", link("notice-letter", self.record.pk))]


class LetterView(CarrierView):
    right, model = Right.ENTER, Notice

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return letter_download(self.record)
