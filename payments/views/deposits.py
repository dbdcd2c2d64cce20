from typing import Any

from billing.invoicing.lines import deposit_interest
from billing.models import Deposit, Invoice, InvoiceLine
from carriers.framework.step_views import StepsView
from carriers.framework.views import ListView
from carriers.roles import Right
from common.tenancy import as_staff
from payments import filtersets, steps, tables
from payments.services import deposits


class DepositListView(ListView):
    right = Right.ENTER
    title = "Deposits"
    lead = "A deposit is held separately from the account's balance."
    empty = "No deposits. Staff can request one from an account's statement."
    table_class = tables.DepositTable
    filterset_class = filtersets.DepositFilterSet
    joined = ("account",)


class DepositDetailView(StepsView):
    right = Right.ENTER
    model = Deposit
    template_name = "payments/deposit.html"
    steps = steps.DEPOSIT_STEPS

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        deposit = self.record
        interest_lines = InvoiceLine.objects.filter(
            occasion=deposit.occasion, invoice__status=Invoice.Status.ISSUED
        )
        with as_staff():
            movements = deposit_interest.deposit_movements(deposit)
        return super().get_context_data(**kwargs) | {
            "movements": movements,
            "interest_lines": interest_lines.select_related("invoice").order_by("pk"),
            "refund_by": deposits.refund_deadline(deposit),
            "term": deposits.deposit_term(deposit.account, self.member.carrier.today()),
        }
