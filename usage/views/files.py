from collections.abc import Sequence
from typing import Any

from django.db.models import F, QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect

from carriers.framework.views import ActionView, CarrierView, DetailView, FormView, ListView
from carriers.roles import Right
from carriers.services.access import note_access
from common.dates import period_text
from common.files import storage, writing
from common.web.links import link
from common.web.views import MAX_EXPORT_ROWS, Button
from usage import filtersets, formats, tables
from usage.forms import files as forms
from usage.models import ArchivePart, UsageFile
from usage.services import importing, suspense

SAMPLE_RECORDS = 50


class UsageFileListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title = "Call files"
    lead = (
        "Every record is accepted, a duplicate, suspended with a reason, or discarded on purpose."
    )
    empty = "Upload a month of calls to begin."
    add = ("Upload calls", "usage-upload")
    table_class, filterset_class = tables.UsageFileTable, filtersets.UsageFileFilterSet

    def get_queryset(self) -> QuerySet[UsageFile]:
        files = UsageFile.objects.select_related("job", "source")
        return files.annotate(waiting=F("suspended") - F("discarded"))


class UploadView(FormView):
    right = Right.BILL
    title, submit, back = "Upload calls", "Upload and import", "usage-files"
    lead = "Files may overlap: a call is stored once, however often it arrives."
    template_name = "usage/upload.html"
    form_class = forms.UploadForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"initial": self.request.GET.dict()}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        known = formats.built_in()
        return super().get_context_data(**kwargs) | {
            "columns": known[formats.STANDARD].columns,
            "formats": known.values(),
        }

    def form_valid(self, form: Any) -> HttpResponse:
        options = dict(form.cleaned_data)
        files = [
            file
            for each in options.pop("uploads")
            for file in importing.receive_files(
                content=each, name=each.name, size=each.size, **options
            )
        ]
        if len(files) == 1:
            return redirect(files[0].get_absolute_url())
        self.show_success(f"Importing {len(files)} files.")
        return redirect(link("usage-files"))


class UsageFileView(DetailView):
    right = Right.READ_BOOKS
    model, template_name = UsageFile, "usage/file.html"

    def buttons(self) -> Sequence[Button]:
        file = self.record
        if file.erased_at:
            return ()
        buttons = [Button("Download original", link("usage-file-original", file.pk))]
        if file.status == "imported":
            buttons += self.button(Right.BILL, "Withdraw…", link("usage-file-withdraw", file.pk))
            buttons += self.button(Right.BILL, "Run the bill", link("bill-run-add"), primary=True)
        if file.status == "failed":
            build = f"{link('mapping-add')}?file={file.pk}"
            buttons += self.button(Right.BILL, "Build a mapping", build)
        if file.status in ("failed", "withdrawn"):
            buttons += self.button(Right.BILL, "Import again…", link("usage-file-again", file.pk))
        return buttons

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        file = self.record
        kinds = (ArchivePart.Kind.SUSPENDED, ArchivePart.Kind.DISCARDED)
        suspended, discarded = (
            suspense.suspended_records(file, limit=SAMPLE_RECORDS, kind=kind) for kind in kinds
        )
        return super().get_context_data(**kwargs) | {
            "waiting": file.suspended - file.discarded,
            "groups": suspense.by_reason(file=file),
            "export_limit": MAX_EXPORT_ROWS,
            "suspended": suspended,
            "discarded": discarded,
            "period": period_text(file.last_day) if file.last_day else "",
        }


def original_download(file: UsageFile) -> FileResponse:
    file.refuse_if_erased()
    note_access("downloaded as their original", record_id=file.pk, file=file)
    name = file.name.removesuffix(f": {file.member}") if file.member else file.name
    return FileResponse(
        storage.local_path(file.stored_name).open("rb"),
        as_attachment=True,
        filename=name,
        content_type="application/octet-stream",
    )


class OriginalView(CarrierView):
    right = Right.READ_BOOKS
    model = UsageFile

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return original_download(self.record)


class SetAsideExportView(CarrierView):
    right = Right.READ_BOOKS
    model = UsageFile
    kind = ArchivePart.Kind.SUSPENDED

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        records = suspense.suspended_records(self.record, limit=MAX_EXPORT_ROWS, kind=self.kind)
        headings = ("line", "reason", "value", "record", "why")
        width = 5 if self.kind == ArchivePart.Kind.DISCARDED else 4
        rows = ([r.line, r.explanation, r.value, r.text, r.note][:width] for r in records)
        content = writing.as_csv(headings[:width], rows)
        return writing.download(content, name=f"{self.kind}-{self.record.pk}", kind="csv")


class _FileForm(FormView):
    right = Right.BILL
    model = UsageFile

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())


class WithdrawView(_FileForm):
    submit = "Withdraw the file"
    lead = (
        "Its calls stop counting, except those that also came in another file. Minutes already "
        "billed come back as a credit on the next bills, within the tariff's back-billing limit. "
        "The original is kept, and can be imported again."
    )
    form_class = forms.WithdrawForm

    def get_title(self) -> str:
        return f"Withdraw {self.record}?"

    def form_valid(self, form: Any) -> HttpResponse:
        suspense.withdraw(file=self.record, **form.cleaned_data)
        return redirect(self.cancel_url())


class ImportAgainView(_FileForm):
    submit = "Import"
    lead = "The same original is read as a new call file, with these settings and today's network."
    form_class = forms.ReadingForm

    def get_title(self) -> str:
        return f"Import {self.record} again"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {
            "initial": {"source": self.record.source_id, **self.request.GET.dict()}
        }

    def form_valid(self, form: Any) -> HttpResponse:
        return redirect(
            importing.import_again(file=self.record, **form.cleaned_data).get_absolute_url()
        )


class RestoreView(ActionView):
    right = Right.BILL
    model = UsageFile

    def act(self) -> str:
        suspense.restore(file=self.record)
        return ""

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())
