from carriers.framework.views import DeleteView, ListView, RecordView
from carriers.roles import Right
from customers import filtersets, forms, tables
from customers.models import ContractPrice
from customers.services import contracts


class ContractListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title = "Contracts"
    lead = "Prices agreed case by case (ICB). They override the tariffs, and invoices cite them."
    empty = "No contract price is on file, so the tariffs apply."
    add = ("Add contract price", "contract-add")
    table_class, filterset_class = tables.ContractTable, filtersets.ContractFilterSet
    joined = ("account",)


class ContractEditView(RecordView):
    right = Right.BILL
    lead = (
        "If its days are already billed, the next invoice carries the difference. "
        "To change a price from a date on, give this one a last day and add another."
    )
    model, form_class, back = ContractPrice, forms.ContractPriceForm, "contracts"
    save = contracts.save_contract_price


class ContractDeleteView(DeleteView):
    right = Right.BILL
    model, back = ContractPrice, "contracts"
    consequence = "If it has been billed, the next invoice bills those days again at the tariff."
