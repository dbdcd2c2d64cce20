"""Editing what stands on a draft's page."""

import re
from functools import cached_property
from typing import Any, ClassVar

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from carriers.framework.views import ActionView, DeleteView, FormView
from carriers.roles import Right
from common.errors import Refused
from common.web.forms import show_refusal
from tariffs import symbols
from tariffs.forms.items import ParagraphForm, RateForm, StepForm, SymbolForm
from tariffs.forms.terms import TermForm
from tariffs.models import Item, PageRevision, Paragraph, Rate, Term
from tariffs.services import items
from tariffs.services.drafts import refuse_unless_draft
from tariffs.services.marking import Marked
from tariffs.terms import KINDS
from tariffs.views.pages import preview

MODELS: dict[str, Any] = {"paragraph": Paragraph, "term": Term, "rate": Rate}
FORMS = {"paragraph": ParagraphForm, "term": TermForm, "rate": RateForm}


class OfAnItem:
    """The address names its kind and its id."""

    right: ClassVar[Right | None] = Right.EDIT_TARIFFS
    kwargs: dict[str, Any]
    record: Any

    def get_queryset(self) -> Any:
        return MODELS[self.kwargs["item"]].objects.select_related("page__filing__tariff")

    def next_url(self) -> str:
        return str(self.record.page.get_absolute_url())

    def cancel_url(self) -> str:
        return self.next_url()


class ItemEditView(OfAnItem, FormView):
    template_name = "tariffs/item.html"

    @cached_property
    def page(self) -> PageRevision:
        page: PageRevision = self.record.page
        return page

    def item(self) -> Item:
        """A fresh one each time, as a form writes into it."""
        return get_object_or_404(self.get_queryset(), pk=self.record.pk)

    def get_title(self) -> str:
        return f"Edit {self.record}"

    def get_form_class(self) -> Any:
        return FORMS[self.kwargs["item"]]

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"instance": self.item()}

    def next_url(self) -> str:
        return self.page.get_absolute_url()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        refuse_unless_draft(self.page.filing)
        context = super().get_context_data(**kwargs)
        context["lead"] = f"On {self.page.name}, in the draft “{self.page.filing}”."
        if "sheet" not in context:
            context |= preview(Marked(self.page.filing), self.page.pk)
            context["edited"] = kwargs["form"].instance
        return context

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if "preview" not in request.POST:
            return super().post(request, *args, **kwargs)
        form = self.get_form()
        shown = self._try_out(form) if form.is_valid() else {}
        return self.render_to_response(self.get_context_data(form=form, **shown))

    def _try_out(self, form: Any) -> dict[str, Any]:
        """Save it, look, and undo that, so that the preview is exactly what saving would give."""
        try:
            with transaction.atomic():
                items.save_item(**form.placed())
                item = form.instance
                shown = {**preview(Marked(item.page.filing), item.page.pk), "edited": item}
                transaction.set_rollback(True)
        except Refused as refusal:
            show_refusal(form, refusal)
            return {}
        return shown

    def form_valid(self, form: Any) -> HttpResponse:
        items.save_item(**form.placed())
        return redirect(form.instance.page.get_absolute_url())


class ItemAddView(ItemEditView):
    """The address names the page."""

    def get_queryset(self) -> Any:
        return PageRevision.objects.select_related("filing__tariff")

    @cached_property
    def page(self) -> PageRevision:
        page: PageRevision = self.record
        return page

    def item(self) -> Item:
        item: Item = MODELS[self.kwargs["item"]](page=self.page, section=self._next_section())
        if isinstance(item, Term):
            item.key = self._key()
        return item

    def _key(self) -> str:
        if (key := self.request.GET.get("key", "")) not in KINDS:
            raise Http404
        return key

    def _next_section(self) -> str:
        """2.4.6 after 2.4.5. The rates of a table share theirs."""
        last = next((item for item in reversed(self.page.items) if item.section), None)
        if last is None:
            return ""
        if last.kind == self.kwargs["item"] == "rate":
            return last.section
        following, count = re.subn(r"[0-9]+$", lambda found: str(int(found[0]) + 1), last.section)
        return following if count else ""

    def get_title(self) -> str:
        kind = self.kwargs["item"]
        return f"Add “{KINDS[self._key()].title}”" if kind == "term" else f"Add a {kind}"


class ItemDeleteView(OfAnItem, DeleteView):
    verb, remove = "Remove", items.delete_item
    consequence = "If it is on file, the page marks it (D), as discontinued."


class ItemShiftView(OfAnItem, ActionView):
    def act(self) -> str:
        items.shift_item(item=self.record, by=-1 if "up" in self.request.POST else 1)
        return ""


class SymbolView(OfAnItem, FormView):
    form_class = SymbolForm

    @cached_property
    def marked(self) -> Marked:
        refuse_unless_draft(self.record.page.filing)
        return Marked(self.record.page.filing)

    def get_title(self) -> str:
        return f"The symbol of {self.record}"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"lead": self.marked.why_only(self.record)}

    def get_form_kwargs(self) -> dict[str, Any]:
        now = self.marked.item(self.record).symbol or symbols.NONE
        return super().get_form_kwargs() | {
            "options": self.marked.options(self.record),
            "initial": {"chosen_symbol": now},
        }

    def form_valid(self, form: Any) -> HttpResponse:
        items.choose_symbol(item=self.record, letters=form.cleaned_data["chosen_symbol"])
        return redirect(self.next_url())


class StepView(OfAnItem, FormView):
    form_class, submit = StepForm, "Add the step"
    lead = "The present rate ends the day before. Both print, and billing changes on the day."

    def get_queryset(self) -> Any:
        return Rate.objects.all()

    def get_title(self) -> str:
        return f"A dated step for {self.record.description}"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"rate": self.record}

    def form_valid(self, form: Any) -> HttpResponse:
        items.add_step(rate=self.record, **form.cleaned_data)
        return redirect(self.next_url())
