from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing import filtersets, forms, tables
from billing.invoicing import delivery, review, runs, schedule
from billing.models import BillRun
from carriers.framework.views import ActionView, DetailView, FormView, ListView
from carriers.roles import Right
from common import mail
from common.dates import add_months, period_text
from common.errors import Refused
from common.money import total
from common.web.links import link
from common.web.views import Button
from customers.models import MailStatus


class BillRunListView(ListView):
    right, edit_right = Right.READ_BOOKS, Right.BILL
    title = "Bill runs"
    lead = "A run drafts a month's invoices. Nothing is sent until they are issued."
    empty = "Once a month's calls are in, run the bill."
    add = ("Run the bill", "bill-run-add")
    table_class, filterset_class = tables.BillRunTable, filtersets.BillRunFilterSet

    def get_queryset(self) -> QuerySet[BillRun]:
        return review.runs_with_totals()

    def buttons(self) -> Sequence[Button]:
        return [*self.button(Right.BILL, "Schedule", link("bill-schedule")), *super().buttons()]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "lead": f"{self.lead} {schedule.described(schedule.current())}"
        }


class ScheduleView(FormView):
    right = Right.BILL
    title, back = "Schedule the bill run", "bill-runs"
    lead = (
        "Missing or suspended calls, a parked account, unrated minutes, a bill date before an "
        f"account's last invoice, or an invoice that differs by {review.NOTABLE_CHANGE}% from the "
        "month before all hold the run in draft."
    )
    form_class = forms.ScheduleForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"instance": schedule.current()}

    def form_valid(self, form: Any) -> HttpResponse:
        saved = schedule.set_schedule(today=self.member.carrier.today(), **form.cleaned_data)
        self.show_success("Saved the schedule." if saved.day else "The schedule is off.")
        return redirect(self.cancel_url())


class BillRunAddView(FormView):
    right = Right.BILL
    title, submit, back = "Run the bill", "Draft invoices", "bill-runs"
    lead = (
        "This only drafts, so you can run it as often as you like. Differences on earlier months "
        "are included, and invoices already issued are left as they are."
    )
    form_class = forms.BillRunForm

    def get_form_kwargs(self) -> dict[str, Any]:
        today = self.member.carrier.today()
        period = self.request.GET.get("period") or review.next_period(today)
        return super().get_form_kwargs() | {
            "initial": {"period": period, "bill_date": self.request.GET.get("date") or today}
        }

    def form_valid(self, form: Any) -> HttpResponse:
        return redirect(runs.start_run(**form.cleaned_data).get_absolute_url())


def _draft_again_url(run: BillRun) -> str:
    return f"{link('bill-run-add')}?period={period_text(run.period)}&date={run.bill_date}"


class BillRunView(DetailView):
    right = Right.READ_BOOKS
    template_name = "billing/run.html"

    def get_queryset(self) -> QuerySet[BillRun]:
        return review.runs_with_totals()

    def buttons(self) -> Sequence[Button]:
        run = self.record
        if run.status == "working":
            return ()
        confirm = f"{link('bill-run-issue', run.pk)}?reviewed={runs.review_mark(run)}"
        issue = self.button(Right.BILL, "Issue invoices…", confirm, primary=True)
        return [
            Button("Reconciliation", f"{link('reconciliation')}?period={period_text(run.period)}"),
            *self.button(Right.BILL, "Draft again", _draft_again_url(run)),
            *(issue if run.draft_count else ()),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rows = review.comparisons(self.record)
        deliveries = [row.invoice.delivery for row in rows if row.invoice.is_issued]
        return super().get_context_data(**kwargs) | {
            "rows": rows,
            "has_mail_server": mail.has_server(),
            "failed_mail_count": sum(each.mail_failed for each in deliveries),
            "no_server_count": sum(each.mail_status == MailStatus.NO_SERVER for each in deliveries),
            "previous_period": add_months(self.record.period, -1),
            "previous_charges": total(row.previous.total for row in rows if row.previous),
            "findings": runs.findings(self.record) if self.record.status != "issued" else None,
            "unrated": runs.unrated_by_reason(self.record),
        }


class BillRunIssueView(ActionView):
    right = Right.BILL
    model = BillRun

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        run = self.record
        drafts = list(
            run.invoices.filter(status="draft", account__awaits_address=False).select_related(
                "account"
            )
        )
        context = {
            "title": f"Issue the {run}?",
            "record": run,
            "drafts": drafts,
            "charges": total(draft.total for draft in drafts),
            "unmailed": [draft.ban for draft in drafts if not delivery.recipients(draft.account)],
            "has_mail_server": mail.has_server(),
            "findings": runs.findings(run),
            "draft_again_url": _draft_again_url(run),
            "mark": request.GET.get("reviewed") or runs.review_mark(run),
        }
        return render(request, "billing/issue.html", context)

    def act(self) -> str:
        if refusals := runs.findings(self.record).refusals:
            raise Refused(" ".join(["Nothing was issued.", *refusals]))
        runs.issue_run(run=self.record, reviewed=self.request.POST.get("reviewed", ""))
        return ""

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())
