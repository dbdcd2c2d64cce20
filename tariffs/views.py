from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import QuerySet

from carriers.roles import Right
from carriers.views.base import DetailView, FormView, PageView
from common.links import link
from common.views import Button
from tariffs import forms, services
from tariffs.models import Filing, PageRevision, Tariff


class TariffListView(PageView):
    right = Right.ENTER
    title = "Tariffs"
    lead = "Every rate on an invoice comes from one of these pages."
    template_name = "tariffs/list.html"

    def buttons(self) -> Sequence[Button]:
        return self.button(
            Right.EDIT_TARIFFS, "Add from a template", link("tariff-add"), primary=True
        )

    def context(self) -> dict[str, Any]:
        return {"tariffs": Tariff.objects.all()}


class TariffAddView(FormView):
    right = Right.EDIT_TARIFFS
    title, submit, back = "Add a tariff from a template", "Add tariff", "tariffs"
    lead = (
        "You need one for each state that you serve, and an interstate one. "
        "It is in force as soon as it is added, and cannot be removed."
    )
    form_class = forms.TemplateForm

    def act(self, form: Any) -> str:
        tariff = services.copy_template(code=form.cleaned_data["template"])
        self.say(f"Added {tariff}.")
        return tariff.get_absolute_url()


class TariffView(DetailView):
    right = Right.ENTER
    model, template_name = Tariff, "tariffs/tariff.html"

    def context(self) -> dict[str, Any]:
        today = self.member.carrier.today()
        form = forms.AsOfForm({"as_of": self.request.GET.get("as_of") or today})
        day: date = form.cleaned_data["as_of"] if form.is_valid() else today
        return {
            "form": form,
            "day": day,
            "pages": services.pages_in_force(self.record, day),
            "filings": self.record.filings.filter(status=Filing.Status.FILED),
        }


class TariffPageView(DetailView):
    right = Right.ENTER
    template_name = "tariffs/page.html"

    def visible(self) -> QuerySet[PageRevision]:
        return services.filed_pages()

    def get_title(self) -> str:
        return str(self.record.citation)

    def buttons(self) -> Sequence[Button]:
        return [Button("Whole tariff", self.record.filing.tariff.get_absolute_url())]
