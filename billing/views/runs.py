from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from billing import filtersets, forms, tables
from billing.invoicing import back_billing_notices, delivery, review, runs, schedule
from billing.models import BillRun, Invoice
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
    right = Right.READ_BOOKS
    edit_right = Right.BILL
    title = "Bill runs"
    lead = "A run drafts a month's invoices. Nothing is sent until they are issued."
    empty = "No bill runs yet. Import a month's calls, then run the bill."
    add = ("Run the bill", "bill-run-add")
    table_class = tables.BillRunTable
    filterset_class = filtersets.BillRunFilterSet

    def get_queryset(self) -> QuerySet[BillRun]:
        return review.runs_with_totals()

    def buttons(self) -> Sequence[Button]:
        return [*self.button(Right.BILL, "Schedule", link("bill-schedule")), *super().buttons()]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "lead": f"{self.lead} {schedule.describe_schedule(schedule.get_schedule())}"
        }


class RunScheduleEditView(FormView):
    right = Right.BILL
    title = "Schedule the bill run"
    back = "bill-runs"
    lead = (
        "A scheduled run stays in draft if there are missing or suspended calls, parked accounts "
        "or unrated minutes, if its bill date is before an account's last invoice, or if an "
        f"invoice differs by {review.NOTABLE_CHANGE_PERCENT}% from the month before."
    )
    form_class = forms.ScheduleForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"instance": schedule.get_schedule()}

    def form_valid(self, form: BaseForm) -> HttpResponse:
        saved = schedule.set_schedule(today=self.member.carrier.today(), **form.cleaned_data)
        self.show_success("Saved the schedule." if saved.day else "The schedule is off.")
        return redirect(self.cancel_url())


class BillRunAddView(FormView):
    right = Right.BILL
    title = "Run the bill"
    submit = "Draft invoices"
    back = "bill-runs"
    lead = (
        "This only drafts, so you can run it as often as you like. Differences on earlier months "
        "are included, and invoices already issued are left as they are."
    )
    form_class = forms.BillRunForm

    def get_form_kwargs(self) -> dict[str, Any]:
        today = self.member.carrier.today()
        period = self.request.GET.get("period") or review.next_period_to_bill(today)
        return super().get_form_kwargs() | {
            "initial": {"period": period, "bill_date": self.request.GET.get("date") or today}
        }

    def form_valid(self, form: BaseForm) -> HttpResponse:
        return redirect(runs.start_run(**form.cleaned_data).get_absolute_url())


def _draft_again_url(run: BillRun) -> str:
    return f"{link('bill-run-add')}?period={period_text(run.period)}&date={run.bill_date}"


class BillRunDetailView(DetailView):
    right = Right.READ_BOOKS
    template_name = "billing/run.html"

    def get_queryset(self) -> QuerySet[BillRun]:
        return review.runs_with_totals()

    def buttons(self) -> Sequence[Button]:
        run = self.record
        if run.status == "working":
            return ()
        buttons = [
            Button("Reconciliation", f"{link('reconciliation')}?period={period_text(run.period)}"),
            *self.button(Right.BILL, "Draft again", _draft_again_url(run)),
        ]
        if run.draft_count:
            issue_url = f"{link('bill-run-issue', run.pk)}?reviewed={runs.review_hash(run)}"
            buttons += self.button(Right.BILL, "Issue invoices…", issue_url, primary=True)
        return buttons

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rows = review.compare_with_previous_month(self.record)
        issued = [row.invoice for row in rows if row.invoice.is_issued]
        mail_statuses = {invoice.ban: invoice.delivery.mail_status for invoice in issued}
        return super().get_context_data(**kwargs) | {
            "rows": rows,
            "has_mail_server": mail.has_server(),
            "failed_mail_count": sum(invoice.delivery.mail_failed for invoice in issued),
            "no_server_count": list(mail_statuses.values()).count(MailStatus.NO_SERVER),
            "not_emailed_bans": [
                ban for ban, status in mail_statuses.items() if status == MailStatus.NOT_SENT
            ],
            "previous_period": add_months(self.record.period, -1),
            "previous_charges": total(row.previous.total for row in rows if row.previous),
            "findings": runs.check_before_issuing(self.record)
            if self.record.status != "issued"
            else None,
            "unrated": runs.unrated_by_reason(self.record),
        }


class BillRunIssueView(ActionView):
    right = Right.BILL
    model = BillRun

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        run = self.record
        issuable = run.invoices.filter(status=Invoice.Status.DRAFT, account__awaits_address=False)
        drafts = list(issuable.select_related("account"))
        context = {
            "title": f"Issue the {run}?",
            "record": run,
            "drafts": drafts,
            "charges": total(draft.total for draft in drafts),
            "bans_without_email": [
                draft.ban for draft in drafts if not delivery.recipients(draft.account)
            ],
            "has_mail_server": mail.has_server(),
            "awaiting_notice": [
                draft for draft in drafts if back_billing_notices.awaits_notice(draft)
            ],
            "mailing_form": self._mailing_form() if runs.counts_from_mailing(run) else None,
            "findings": runs.check_before_issuing(run),
            "draft_again_url": _draft_again_url(run),
            "drafts_hash": request.GET.get("reviewed") or runs.review_hash(run),
        }
        return render(request, "billing/issue.html", context)

    def act(self) -> str:
        if refusals := runs.check_before_issuing(self.record).refusals:
            raise Refused(" ".join(["Nothing was issued.", *refusals]))
        form = forms.MailingDateForm(self.request.POST)
        if not form.is_valid():
            raise Refused("Nothing was issued. Enter a valid mailing date.")
        runs.issue_run(
            run=self.record,
            reviewed=self.request.POST.get("reviewed", ""),
            mailed_on=form.cleaned_data["mailed_on"] or self._default_mailing_date(),
        )
        return ""

    def _default_mailing_date(self) -> date:
        day: date = max(self.record.bill_date, self.member.carrier.today())
        return day

    def _mailing_form(self) -> BaseForm:
        return forms.MailingDateForm(initial={"mailed_on": self._default_mailing_date()})

    def next_url(self) -> str:
        return str(self.record.get_absolute_url())
