from collections.abc import Sequence
from datetime import timedelta
from functools import cached_property
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from carriers.framework.views import (
    ActionView,
    CarrierView,
    DeleteView,
    DetailView,
    FormView,
    ListView,
    RecordView,
)
from carriers.roles import Right
from common.dates import long_date
from common.web.links import link
from common.web.views import Button, id_in
from tariffs import federal, filtersets, symbols, tables
from tariffs.forms.filings import ClosingForm, FilingForm
from tariffs.models import Filing, PageRevision, Tariff
from tariffs.printing import documents
from tariffs.printing.lines import lines_of
from tariffs.services import book, checks, filings, pages
from tariffs.services.drafts import refuse_unless_draft
from tariffs.services.marking import Marked
from tariffs.views import reading


class FilingListView(ListView):
    right, edit_right = Right.ENTER, Right.EDIT_TARIFFS
    title = "Filings"
    lead = "A tariff changes only by a filing. Billing follows it from its effective date."
    empty = "Nothing has been filed."
    add = ("Start a filing", "filing-add")
    table_class, filterset_class = tables.FilingTable, filtersets.FilingFilterSet

    def get_queryset(self) -> QuerySet[Filing]:
        return Filing.objects.select_related("tariff__carrier").defer("front_matter")


class FilingEditView(RecordView):
    right = Right.EDIT_TARIFFS
    model, form_class, back = Filing, FilingForm, "filings"
    save = filings.save_filing

    @cached_property
    def to_revise(self) -> PageRevision | None:
        """The page that the filing was started from."""
        pk = None if "pk" in self.kwargs else id_in(self.request.GET, "page")
        return get_object_or_404(book.pages_on_record(), pk=pk) if pk else None

    def get_title(self) -> str:
        if page := self.to_revise:
            return f"Start a filing that revises {page.name}"
        return super().get_title() if "pk" in self.kwargs else "Start a filing"

    def cancel_url(self) -> str:
        return self.record.get_absolute_url() if "pk" in self.kwargs else super().cancel_url()

    def get_form_kwargs(self) -> dict[str, Any]:
        if "pk" in self.kwargs:
            return super().get_form_kwargs()
        pk = (
            self.to_revise.filing.tariff_id if self.to_revise else id_in(self.request.GET, "tariff")
        )
        tariff, today = Tariff.objects.filter(pk=pk or 0).first(), self.member.carrier.today()
        notice = tariff.notice_days if tariff else None
        last = Filing.objects.exclude(officer="").order_by("pk").last()
        return super().get_form_kwargs() | {
            "initial": {
                "tariff": tariff,
                "issued_on": today,
                "effective_on": today
                + timedelta(days=federal.rules().standing.days if notice is None else notice),
                "officer": last and last.officer,
            }
        }

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        page = self.to_revise
        if page is None or page.filing.tariff != form.instance.tariff:
            return response
        draft = pages.add_page(
            filing=form.instance, change="revised", number=page.number, section=page.section
        )
        return redirect(draft.get_absolute_url())


class FilingDeleteView(DeleteView):
    right = Right.EDIT_TARIFFS
    model, back = Filing, "filings"
    consequence = "The draft's pages go with it. The tariff does not change."
    remove = filings.delete_draft


class FilingView(DetailView):
    right = Right.ENTER
    model, template_name = Filing, "tariffs/filing.html"

    def buttons(self) -> Sequence[Button]:
        def admin(label: str, route: str, *, primary: bool = False) -> list[Button]:
            return self.button(Right.EDIT_TARIFFS, label, link(route, filing.pk), primary=primary)

        filing = self.record
        package = Button("Download package", link("filing-package", filing.pk))
        if filing.is_draft:
            return [
                *admin("Delete…", "filing-delete"),
                *admin("Edit details", "filing-edit"),
                package,
                *admin("File…", "filing-file", primary=True),
            ]
        notices = f"{link('notices')}?filing={filing.pk}"
        return [
            *(admin("Withdraw…", "filing-withdraw") if filing.stage == "filed" else ()),
            *(admin("Record a rejection…", "filing-reject") if filing.stands else ()),
            *self.button(Right.READ_BOOKS, "Notices sent", notices),
            Button("Public page", filing.public_url),
            package,
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        marked = Marked(self.record)
        context = reading.filing_context(marked)
        if not self.record.is_draft:
            return super().get_context_data(**kwargs) | context
        return super().get_context_data(**kwargs) | {
            **context,
            **_findings(marked),
            "pages": [(page, _symbols(page), documents.fill_of(page)) for page in marked.pages],
            "has_pages_on_file": bool(marked.book.standing),
        }


def _symbols(page: PageRevision) -> str:
    return symbols.printed("".join(sorted({s for line in lines_of(page) for s in line.symbol})))


def _findings(marked: Marked) -> dict[str, Any]:
    today = marked.filing.tariff.carrier.today()
    return {"problems": checks.problems(marked), "warnings": checks.warnings(marked, today)}


class PackageView(CarrierView):
    right = Right.ENTER
    model = Filing

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return documents.package_download(self.record)


class FileView(ActionView):
    right = Right.EDIT_TARIFFS
    model = Filing

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        refuse_unless_draft(self.record)
        marked = Marked(self.record)
        context = {
            **reading.filing_context(marked),
            **_findings(marked),
            "title": f"File “{self.record}”?",
            "mark": documents.review_mark(marked),
        }
        return render(request, "tariffs/file.html", context)

    def act(self) -> str:
        filing = filings.file(filing=self.record, reviewed=self.request.POST.get("reviewed", ""))
        return (
            f"Filed. Billing follows it from {long_date(filing.effective_on)}. "
            f"Download the package, and send it to the {filing.tariff.regulator}."
        )

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())


class WithdrawView(FormView):
    right = Right.EDIT_TARIFFS
    model, form_class = Filing, ClosingForm
    submit = "Withdraw it"
    lead = "Its pages never take effect. It stays on the public record, marked as withdrawn."
    close: ClassVar[Any] = filings.withdraw

    def get_title(self) -> str:
        return f"Withdraw “{self.record}”?"

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())

    def form_valid(self, form: Any) -> HttpResponse:
        today = self.member.carrier.today()
        filing = type(self).close(filing=self.record, today=today, **form.cleaned_data)
        self.show_success(f"“{filing}” is {filing.status}.")
        return redirect(self.cancel_url())


class RejectView(WithdrawView):
    submit = "Record the rejection"
    lead = (
        "The pages that it replaced hold as if it had never been filed. "
        "Whatever was billed under it is corrected on the next invoices."
    )
    close = filings.reject

    def get_title(self) -> str:
        return f"Did the regulator reject “{self.record}”?"
