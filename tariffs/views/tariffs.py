from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from carriers.framework.views import (
    CarrierView,
    DeleteView,
    DetailView,
    FormView,
    PageView,
    RecordView,
)
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from tariffs.forms.tariffs import TariffForm, TemplateForm
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.printing import documents
from tariffs.services import book, checks, tariffs
from tariffs.views import reading


class TariffListView(PageView):
    right = Right.ENTER
    title = "Tariffs"
    lead = "Every rate on an invoice comes from one of these pages."
    template_name = "tariffs/list.html"

    def buttons(self) -> Sequence[Button]:
        return [
            Button("Public site", reverse("public-tariffs", args=[self.member.carrier.slug])),
            *self.button(Right.EDIT_TARIFFS, "Start a blank tariff", link("tariff-start")),
            *self.button(
                Right.EDIT_TARIFFS, "Add from a template", link("tariff-add"), primary=True
            ),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"tariffs": Tariff.objects.all()}


class TariffAddView(FormView):
    right = Right.EDIT_TARIFFS
    title, submit, back = "Add a tariff from a template", "Add tariff", "tariffs"
    lead = "You need one for each state that you serve, and an interstate one."
    form_class = TemplateForm

    def form_valid(self, form: Any) -> HttpResponse:
        given = form.cleaned_data
        tariff = tariffs.copy_template(code=given.pop("template"), **given)
        self.show_success(f"Added {tariff}.")
        return redirect(tariff.get_absolute_url())


class TariffEditView(RecordView):
    right = Right.EDIT_TARIFFS
    lead = "Names and addresses print on later filings. What is filed keeps those that it had."
    model, form_class, back = Tariff, TariffForm, "tariffs"
    save = tariffs.save_tariff

    def get_title(self) -> str:
        return f"Settings of {self.record}" if "pk" in self.kwargs else "Start a blank tariff"

    def buttons(self) -> Sequence[Button]:
        if "pk" not in self.kwargs or tariffs.has_been_filed(self.record):
            return ()
        return [Button("Delete…", link("tariff-delete", self.record.pk))]


class TariffDeleteView(DeleteView):
    right = Right.EDIT_TARIFFS
    model, back = Tariff, "tariffs"
    consequence = "Its drafts go with it. A tariff that has been filed cannot be deleted."
    remove = tariffs.delete_tariff


class TariffView(DetailView):
    right = Right.ENTER
    model, template_name = Tariff, "tariffs/tariff.html"

    def buttons(self) -> Sequence[Button]:
        start = f"{link('filing-add')}?tariff={self.record.pk}"
        return [
            *self.button(Right.EDIT_TARIFFS, "Settings", link("tariff-edit", self.record.pk)),
            *self.button(Right.EDIT_TARIFFS, "Start a filing", start, primary=True),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown = reading.tariff_context(self.request, self.record)
        is_staff = self.member.may(Right.READ_BOOKS)
        return super().get_context_data(**kwargs) | {
            **shown,
            "pdf_url": link("tariff-pdf", self.record.pk),
            "drafts": self.record.filings.filter(status=Filing.Status.DRAFT),
            "caps": checks.caps_exceeded(self.record, shown["day"]) if is_staff else [],
        }


class TariffPdfView(CarrierView):
    right = Right.ENTER
    model = Tariff

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return documents.tariff_download(self.record, reading.as_of(request, self.record))


class TariffPageView(DetailView):
    right = Right.ENTER
    template_name = "tariffs/page.html"

    def get_queryset(self) -> QuerySet[PageRevision]:
        return book.pages_on_record()

    def get_title(self) -> str:
        return str(self.record.citation)

    def buttons(self) -> Sequence[Button]:
        revise = f"{link('filing-add')}?page={self.record.pk}"
        return [
            Button("Whole tariff", self.record.filing.tariff.get_absolute_url()),
            *self.button(Right.EDIT_TARIFFS, "Revise this page", revise),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | reading.page_context(self.record)
