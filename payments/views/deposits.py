from typing import Any

from billing.invoicing.lines import interest
from billing.models import Deposit, InvoiceLine
from carriers.framework.step_views import StepsView
from carriers.framework.views import ListView
from carriers.roles import Right
from common.tenancy import as_staff
from payments import filtersets, steps, tables
from payments.services import deposits


class DepositListView(ListView):
    right, title = Right.ENTER, "Deposits"
    lead = "A deposit is held apart from the account's balance."
    empty = "There are none. Staff ask for one from an account's statement."
    table_class, filterset_class = tables.DepositTable, filtersets.DepositFilterSet
    joined = ("account",)


class DepositView(StepsView):
    right, model = Right.ENTER, Deposit
    template_name, steps = "payments/deposit.html", steps.DEPOSIT

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        deposit = self.record
        credited = InvoiceLine.objects.filter(occasion=deposit.occasion, invoice__status="issued")
        with as_staff():
            movements = interest.movements(deposit)
        return super().get_context_data(**kwargs) | {
            "movements": movements,
            "interest": credited.select_related("invoice").order_by("pk"),
            "refund_by": deposits.refund_by(deposit),
            "term": deposits.term_of(deposit.account, self.member.carrier.today()),
        }
