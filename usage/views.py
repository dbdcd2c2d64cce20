from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse

from carriers.roles import Right
from carriers.views.base import CarrierView, DetailView, FormView, ListView
from common.files import storage, writing
from common.links import link
from common.views import MAX_EXPORT_ROWS, Button
from usage import forms, tables
from usage.formats.standard import COLUMNS
from usage.models import UsageFile
from usage.services import importing, suspense

SAMPLE_RECORDS = 50


class UsageFileListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title = "Call files"
    lead = "Every record is accepted, a duplicate of one already here, or suspended with a reason."
    empty = "Upload a month of calls to begin."
    add = ("Upload calls", "usage-upload")
    table_class, filter_class = tables.UsageFileTable, tables.UsageFileFilter

    def rows(self) -> QuerySet[UsageFile]:
        return UsageFile.objects.select_related("job")


class UploadView(FormView):
    right = Right.BILL
    title, submit, back = "Upload calls", "Upload and import", "usage-files"
    lead = "Files may overlap: a call is stored once, however often it arrives."
    template_name = "usage/upload.html"
    form_class = forms.UploadForm

    def context(self) -> dict[str, Any]:
        return {"columns": COLUMNS}

    def act(self, form: Any) -> str:
        files = [
            importing.receive_file(
                content=each,
                name=each.name,
                size=each.size,
                time_zone=form.cleaned_data["time_zone"],
            )
            for each in form.cleaned_data["uploads"]
        ]
        if len(files) == 1:
            return files[0].get_absolute_url()
        self.say(f"Importing {len(files)} files.")
        return link("usage-files")


class UsageFileView(DetailView):
    right = Right.READ_BOOKS
    model, template_name = UsageFile, "usage/file.html"

    def buttons(self) -> Sequence[Button]:
        original = Button("Download original", link("usage-file-original", self.record.pk))
        if not self.record.imported_at:
            return [original]
        return [
            original,
            *self.button(Right.BILL, "Run the bill", link("bill-run-add"), primary=True),
        ]

    def context(self) -> dict[str, Any]:
        return {
            "reasons": suspense.reasons(self.record),
            "export_limit": MAX_EXPORT_ROWS,
            "records": suspense.suspended_records(self.record, limit=SAMPLE_RECORDS),
        }


def original_download(file: UsageFile) -> FileResponse:
    return FileResponse(
        storage.local_path(file.stored_name).open("rb"),
        as_attachment=True,
        filename=file.name,
        content_type="application/octet-stream",
    )


class OriginalView(CarrierView):
    right = Right.READ_BOOKS
    model = UsageFile

    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        return original_download(self.record)


class SuspendedExportView(CarrierView):
    right = Right.READ_BOOKS
    model = UsageFile

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        records = suspense.suspended_records(self.record, limit=MAX_EXPORT_ROWS)
        rows = ([each.line, each.explanation, each.value, each.text] for each in records)
        content = writing.as_csv(("line", "reason", "value", "record"), rows)
        return writing.download(content, name=f"suspended-{self.record.pk}", kind="csv")
