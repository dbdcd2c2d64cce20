from collections.abc import Sequence
from typing import Any

from billing import filtersets, steps, tables
from billing.receivables import closing
from carriers.framework.views import ListView
from carriers.roles import Right
from common.dates import long_date, month_name
from common.web.links import link
from common.web.views import Button


class MonthClosingListView(ListView):
    right = Right.READ_BOOKS
    title = "Closed months"
    lead = "A closed month's trial balance, journal and financial reports do not change."
    empty = "No month has been closed."
    table_class = tables.MonthClosingTable
    filterset_class = filtersets.MonthClosingFilterSet

    def buttons(self) -> Sequence[Button]:
        close = steps.CLOSE_MONTH
        reopen = steps.REOPEN_MONTH
        buttons = self.button(close.right, close.label, link("month-close"), primary=True)
        if closing.last_closed_month():
            return [*self.button(reopen.right, reopen.label, link("month-reopen")), *buttons]
        return buttons

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(**kwargs)
        if last_closed := closing.last_closed_month():
            context["lead"] = (
                f"The books are closed through {month_name(last_closed)}. Anything dated earlier "
                f"than {long_date(closing.first_open_day())} is posted on that day."
            )
        return context
