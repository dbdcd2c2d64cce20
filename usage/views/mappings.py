"""Building a mapping. The preview needs Polars, so it is imported only by these pages."""

from typing import Any
from urllib.parse import quote

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from carriers.framework.views import DeleteView, FormView, ListView
from carriers.roles import Right
from carriers.services.access import note_access
from common.errors import Refused
from common.files.storage import local_path
from common.web.links import link
from common.web.views import id_in
from usage import filtersets, formats, tables
from usage.forms.mappings import MappingForm, SampleForm, as_initial
from usage.models import Mapping, UsageFile
from usage.services import sources

RULER = "".join(f"{n:<10}" for n in range(1, 400, 10))


class MappingListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title = "Mappings"
    lead = "A mapping says where each part of a call stands, in a file that has no built-in format."
    empty = (
        "Build one from a sample file, for any switch that writes delimited or fixed-width text."
    )
    add = ("Build a mapping", "mapping-start")
    table_class, filterset_class = tables.MappingTable, filtersets.MappingFilterSet


def _session_key(request: HttpRequest) -> str:
    return f"mapping sample {vars(request)['member'].carrier_id}"


class MappingStartView(FormView):
    right = Right.BILL
    title, submit, back = "Build a mapping", "Continue", "mappings"
    lead = "You will choose its columns on a preview of its first rows."
    form_class = SampleForm

    def form_valid(self, form: Any) -> HttpResponse:
        from usage.services import preview

        sample = preview.sample_of_upload(form.cleaned_data["sample"])
        self.request.session[_session_key(self.request)] = sample
        return redirect(link("mapping-add"))


class MappingEditView(FormView):
    right = Right.BILL
    model, form_class, back = Mapping, MappingForm, "mappings"
    template_name, submit = "usage/mapping.html", "Save mapping"
    lead = (
        "Say where each part of a call stands. The preview shows the first rows as they would be "
        "read, with your own end offices and trunk groups."
    )

    def get_title(self) -> str:
        return f"Edit {self.record}" if "pk" in self.kwargs else "Build a mapping"

    def _file(self) -> UsageFile | None:
        """The call file that failed for want of this mapping."""
        pk = id_in(self.request.GET, "file")
        return get_object_or_404(UsageFile, pk=pk) if pk else None

    def get_form_kwargs(self) -> dict[str, Any]:
        if self.request.method == "POST":
            return super().get_form_kwargs() | {}
        if "pk" in self.kwargs:
            saved = {"name": self.record.name, "sample": self.record.sample}
            return super().get_form_kwargs() | {
                "initial": {**saved, **as_initial(self.record.layout)}
            }
        return super().get_form_kwargs() | {"initial": self._guessed()}

    def _guessed(self) -> dict[str, Any]:
        from usage.services import preview

        if file := self._file():
            file.refuse_if_erased()
            note_access("shown for a mapping", record_id=file.pk, file=file)
            sample = preview.sample_of(local_path(file.stored_name), file.member)
        else:
            sample = self.request.session.get(_session_key(self.request), "")
        lines = sample.split("\n")
        guess = preview.guess(lines)
        found = {
            "shape": guess.shape,
            "separator": guess.separator,
            "skip_lines": guess.header_line,
        }
        initial = {"sample": sample, **as_initial(found if sample else {})}
        # A carrier whose EMI differs from ours starts from ours.
        known = formats.built_in().get(formats.recognised(lines))
        if known and known.shape == "fixed":
            return initial | as_initial(known.model_dump())
        return initial | MappingForm(initial=initial).guesses()

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "preview" not in request.POST:
            return super().post(request, *args, **kwargs)
        # As initial values, so that what is not filled in yet is not marked as an error.
        form = MappingForm(initial=request.POST.dict())
        return self.render_to_response(self.get_context_data(form=form))

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs, **_preview(kwargs["form"]), ruler=RULER)

    def form_valid(self, form: Any) -> HttpResponse:
        record = self.record if "pk" in self.kwargs else Mapping()
        record.name, record.sample = form.cleaned_data["name"], "\n".join(form.lines)
        record.layout = form.layout()
        sources.save_mapping(record=record)
        if file := self._file():
            self.show_success(f"Saved {record}.")
            return redirect(f"{link('usage-file-again', file.pk)}?format={quote(record.name)}")
        self.show_success(f"Saved {record}. Choose it as a source's format, or when you upload.")
        return redirect(link("mappings"))


def _preview(shown: MappingForm) -> dict[str, Any]:
    from usage.services import preview

    form = shown if shown.is_bound else MappingForm(data=shown.initial)
    form.is_valid()
    if not any(form.lines):
        return {"unready": ["There is no sample to preview."]}
    try:
        layout = sources.checked_layout(form.layout())
        return {"previewed": preview.read("\n".join(form.lines), layout)}
    except Refused as refusal:
        return {
            "unready": [text for texts in refusal.fields.values() for text in texts] or [refusal]
        }


class MappingDeleteView(DeleteView):
    right = Right.BILL
    model, back = Mapping, "mappings"
    remove = sources.delete_mapping
