from collections.abc import Sequence

from carriers.framework.step_views import StepsView
from carriers.framework.views import ListView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from obligations import filtersets, steps, tables
from obligations.models import Obligation


class ObligationListView(ListView):
    right = Right.ENTER
    edit_right = Right.ACT_FOR_CUSTOMER
    title = "Obligations"
    add = ("Make a request", "obligation-add")
    lead = "What the tariff requires of the carrier's staff, and by when."
    empty = "Nothing is waiting. Requests, orders, contracts and invoices open these."
    table_class = tables.ObligationTable
    filterset_class = filtersets.ObligationFilterSet
    joined = ("account",)

    def buttons(self) -> Sequence[Button]:
        return [
            *self.button(Right.BILL, "Record an FCC report", link("obligation-fcc-report")),
            *self.button(Right.BILL, "Give notice", link("obligation-announce")),
            *super().buttons(),
        ]


class ObligationDetailView(StepsView):
    right = Right.ENTER
    model = Obligation
    template_name = "obligations/obligation.html"
    steps = steps.OBLIGATION_STEPS
