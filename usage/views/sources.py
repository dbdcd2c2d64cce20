from collections.abc import Sequence
from typing import Any

from django.db.models import Max, QuerySet

from carriers.framework.views import DeleteView, DetailView, ListView, RecordView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from usage import filtersets, tables
from usage.forms.sources import DiscardRuleForm, UsageSourceForm
from usage.models import DiscardRule, UsageSource
from usage.services import inbox, sources

MAX_INBOX_FILES_LISTED = 20


class UsageSourceListView(ListView):
    right = Right.READ_BOOKS
    edit_right = Right.BILL
    title = "Sources"
    lead = (
        "Add a source for each switch or tandem owner that sends you calls. A source stores how "
        "its files are read, and is checked for missing days."
    )
    empty = "Add a source, or just upload a file. A file with no source goes under Uploads."
    add = ("Add source", "usage-source-add")
    table_class = tables.UsageSourceTable
    filterset_class = filtersets.UsageSourceFilterSet

    def get_queryset(self) -> QuerySet[UsageSource]:
        return (
            UsageSource.objects.select_related("mapping")
            .order_by("name")
            .annotate(last_received=Max("files__received_at"))
        )

    def buttons(self) -> Sequence[Button]:
        return [Button("Mappings", link("mappings")), *super().buttons()]


class UsageSourceDetailView(DetailView):
    right = Right.READ_BOOKS
    model = UsageSource
    template_name = "usage/source.html"

    def buttons(self) -> Sequence[Button]:
        pk = self.record.pk
        return [
            Button("View files", f"{link('usage-files')}?source={pk}"),
            *self.button(Right.BILL, "Add discard rule", f"{link('discard-rule-add')}?source={pk}"),
            *self.button(Right.BILL, "Edit", link("usage-source-edit", pk)),
            *self.button(
                Right.BILL, "Upload calls", f"{link('usage-upload')}?source={pk}", primary=True
            ),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        source = self.record
        hidden_columns = () if self.member.may(Right.BILL) else ("actions",)
        return super().get_context_data(**kwargs) | {
            "rule_table": tables.DiscardRuleTable(
                source.rules.all(), exclude=hidden_columns, orderable=False
            ),
            "inbox_folder": inbox.inbox_folder(source),
            "inbox_files": inbox.list_inbox_files(source)[:MAX_INBOX_FILES_LISTED],
        }


class UsageSourceEditView(RecordView):
    right = Right.BILL
    model = UsageSource
    lead = "The format, time zone and date order apply to files imported from now on."
    back = "usage-sources"
    form_class = UsageSourceForm
    save = sources.save_source


class UsageSourceDeleteView(DeleteView):
    right = Right.BILL
    model = UsageSource
    back = "usage-sources"


class DiscardRuleCreateView(RecordView):
    right = Right.BILL
    model = DiscardRule
    lead = (
        "The rule applies to the source's records that are now in suspense, and to all its future "
        "files. Discarded records are counted and kept, but never billed."
    )
    back = "usage-sources"
    form_class = DiscardRuleForm
    save = sources.save_rule


class DiscardRuleDeleteView(DeleteView):
    right = Right.BILL
    model = DiscardRule
    back = "usage-sources"
    consequence = (
        "Records that this rule discarded stay discarded until you restore them from their "
        "file's page."
    )
