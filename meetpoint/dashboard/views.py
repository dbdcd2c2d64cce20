from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from billing.models import Invoice
from billing.receivables import open_items
from billing.tables import InvoiceTable
from carriers.framework.views import PageView
from carriers.roles import Right
from common.dates import add_months, parse_period, period_of
from common.money import total
from common.web.links import link
from common.web.views import Button
from meetpoint.dashboard import checklist, customer, deadlines, month, search, to_do
from meetpoint.dashboard.open_work import OpenWork


class HomeView(PageView):
    right = Right.ENTER

    def get_title(self) -> str:
        return "Your access accounts" if self.member.is_customer else self.member.carrier.name

    def buttons(self) -> Sequence[Button]:
        upload = Button("Report by spreadsheet", link("report-upload"))
        return [upload] if self.member.is_customer else []

    def get_template_names(self) -> list[str]:
        return [f"meetpoint/{'customer' if self.member.is_customer else 'staff'}_home.html"]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | (
            self._of_customer() if self.member.is_customer else self._of_staff()
        )

    def _of_staff(self) -> dict[str, Any]:
        today, asked = self.member.carrier.today(), self.request.GET.get("period")
        period = parse_period(asked) if asked else add_months(period_of(today), -1)
        now = OpenWork(today)
        steps = checklist.steps(now)
        tasks = to_do.tasks(now, besides={step.action for step in steps})
        return {
            "checklist": [(step, self.member.may(step.right)) for step in steps],
            "steps_done": sum(step.done for step in steps),
            "period": period,
            "earlier": add_months(period, -1),
            "later": add_months(period, 1) if period < period_of(today) else None,
            "stages": month.stages(period, now),
            "receivable": total(item.open for item in now.items),
            "tasks": [(task, self.member.may(task.right)) for task in tasks],
            "deadlines": deadlines.coming(now),
        }

    def _of_customer(self) -> dict[str, Any]:
        invoices = open_items.with_open_amounts(Invoice.objects.defer("statistics"))
        recent = list(invoices.order_by("-sequence")[:8])
        hidden = ["bill_date"]
        if not any(invoice.is_void for invoice in recent):
            hidden.append("status")
        table = InvoiceTable(recent, orderable=False, exclude=hidden)
        every = [each for each in vars(self.request)["memberships"] if each.is_customer]
        return {"recent": table, **customer.overview(sorted(every, key=lambda m: m != self.member))}


class SearchForm(forms.Form):
    q = forms.CharField(max_length=search.MAX_LENGTH, required=False)


class SearchView(PageView):
    right = Right.ENTER
    title, template_name = "Search", "meetpoint/search.html"

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        form = SearchForm(request.GET)
        text = form.cleaned_data["q"] if form.is_valid() else ""
        hits = search.find(text)
        exact = [hit for hit in hits if hit.is_exact]
        if len(exact) == 1:
            return redirect(exact[0].record)
        most = search.MOST_OF_A_KIND
        return super().get(request, hits=hits, searched=text, most=most, errors=form["q"].errors)
