from collections.abc import Sequence
from typing import Any

from django.db.models import Max, QuerySet

from carriers.framework.views import DeleteView, DetailView, ListView, RecordView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from usage import filtersets, tables
from usage.forms import sources as forms
from usage.models import DiscardRule, UsageSource
from usage.services import inbox, sources


class SourceListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title = "Sources"
    lead = (
        "One for each switch or tandem owner that sends you calls. It remembers how their files "
        "are read, and is checked for missing days."
    )
    empty = "Add a source, or just upload a file: it will go under Uploads."
    add = ("Add source", "usage-source-add")
    table_class, filterset_class = tables.SourceTable, filtersets.SourceFilterSet

    def get_queryset(self) -> QuerySet[UsageSource]:
        every = UsageSource.objects.select_related("mapping").order_by("name")
        return every.annotate(last_received=Max("files__received_at"))

    def buttons(self) -> Sequence[Button]:
        return [Button("Mappings", link("mappings")), *super().buttons()]


class SourceView(DetailView):
    right = Right.READ_BOOKS
    model, template_name = UsageSource, "usage/source.html"

    def buttons(self) -> Sequence[Button]:
        pk = self.record.pk
        return [
            Button("Its files", f"{link('usage-files')}?source={pk}"),
            *self.button(Right.BILL, "Add discard rule", f"{link('discard-rule-add')}?source={pk}"),
            *self.button(Right.BILL, "Edit", link("usage-source-edit", pk)),
            *self.button(
                Right.BILL, "Upload calls", f"{link('usage-upload')}?source={pk}", primary=True
            ),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        hidden = () if self.member.may(Right.BILL) else ("actions",)
        return super().get_context_data(**kwargs) | {
            "rules": tables.RuleTable(self.record.rules.all(), exclude=hidden, orderable=False),
            "folder": inbox.folder_of(self.record),
            "left": inbox.left_in(self.record)[:20],
        }


class SourceEditView(RecordView):
    right = Right.BILL
    lead = "The format, time zone and date order apply to the files that it sends from now on."
    model, form_class, back = UsageSource, forms.SourceForm, "usage-sources"
    save = sources.save_source


class SourceDeleteView(DeleteView):
    right = Right.BILL
    model, back = UsageSource, "usage-sources"


class RuleAddView(RecordView):
    right = Right.BILL
    lead = (
        "It applies to the source's records now in suspense, and to every file that it sends from "
        "now on. Discarded records are counted and kept, but never billed."
    )
    model, form_class, back = DiscardRule, forms.RuleForm, "usage-sources"
    save = sources.save_rule


class RuleDeleteView(DeleteView):
    right = Right.BILL
    model, back = DiscardRule, "usage-sources"
    consequence = "What it has discarded stays so, until it is restored from its file's page."
