"""The ledger, and the page that verifies it."""

from collections.abc import Sequence
from typing import Any

from billing import filtersets, tables
from billing.receivables import verification
from carriers.framework.views import ListView, PageView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button


class LedgerListView(ListView):
    right = Right.READ_BOOKS
    title = "Ledger"
    lead = "Every invoice, payment and credit. A mistake is reversed, never edited."
    empty = "The first invoice that you issue will appear here."
    table_class = tables.PostingTable
    filterset_class = filtersets.PostingFilterSet
    joined = ("entry__account", "entry__invoice")

    def buttons(self) -> Sequence[Button]:
        return [
            Button("Closed months", link("month-closings")),
            Button("Verify ledger", link("verify")),
        ]


class VerifyLedgerView(PageView):
    right = Right.READ_BOOKS
    title = "Ledger verification"
    template_name = "billing/verify.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"result": verification.verify()}
