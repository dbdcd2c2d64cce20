"""The page of one customer account."""

from collections.abc import Sequence
from typing import Any

from billing import tables
from billing.receivables import ledger, open_items
from carriers.framework.views import DetailView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from customers.models import Account
from customers.tables import ContractPriceTable, FactorTable
from tariffs.models import Tariff


class AccountDetailView(DetailView):
    right = Right.ENTER
    model = Account
    template_name = "billing/account.html"

    def buttons(self) -> Sequence[Button]:
        account = self.record
        invite_url = f"{link('person-invite')}?role=customer&bans={account.ban}"
        return [
            *self.button(Right.BILL, "Delete account", link("account-delete", account.pk)),
            *self.button(Right.ADMINISTER, "Invite customer user", invite_url),
            *self.button(Right.BILL, "Add factor", f"{link('factor-add')}?account={account.pk}"),
            Button("Statement", link("receivable", account.pk)),
            Button("Reporting", link("account-reporting", account.pk)),
            *self.button(
                Right.BILL, "Edit account", link("account-edit", account.pk), primary=True
            ),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.record
        hidden_columns = ("account",) if self.member.may(Right.BILL) else ("account", "actions")
        invoices = open_items.with_open_amounts(account.invoices.defer("statistics"))[:24]
        return super().get_context_data(**kwargs) | {
            "related_lists": {
                "Orders": "orders",
                "Services": "services",
                "One-time charges": "charges",
                "Disputes": "disputes",
                "Deposits": "deposits",
            },
            "balance": ledger.balance_of(account),
            "tariff": Tariff.objects.filter(state=account.state).first(),
            "invoices": tables.InvoiceTable(invoices, exclude=("ban", "customer"), orderable=False),
            "contracts": ContractPriceTable(
                account.contract_prices.all(), exclude=hidden_columns, orderable=False
            ),
            "factors": FactorTable(account.factors.all(), exclude=hidden_columns, orderable=False),
        }
