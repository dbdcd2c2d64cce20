from django.db.models import QuerySet

from carriers.roles import Right
from carriers.views.base import DetailView, ListView
from customers import tables
from customers.models import Notice


class NoticeListView(ListView):
    right = Right.ENTER
    title = "Notices"
    lead = "What the carrier has told each account: rate changes, reminders, decisions and audits."
    empty = "There are no notices yet."
    table_class, filter_class = tables.NoticeTable, tables.NoticeFilter

    def rows(self) -> QuerySet[Notice]:
        return Notice.objects.select_related("account").defer("text")


class NoticeView(DetailView):
    right = Right.ENTER
    model, template_name = Notice, "customers/notice.html"
