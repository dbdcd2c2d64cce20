from carriers.framework.views import DeleteView, ListView, RecordView
from carriers.roles import Right
from customers import filtersets, forms, tables
from customers.models import Account, Factor
from customers.services import accounts


class AccountListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title = "Accounts"
    lead = (
        "One billing account number (BAN) for each customer in each state. "
        "A call finds its account by its carrier identification code (CIC)."
    )
    empty = "Add an account for each long-distance carrier that you bill."
    add = ("Add account", "account-add")
    table_class, filterset_class = tables.AccountTable, filtersets.AccountFilterSet


class AccountEditView(RecordView):
    right = Right.BILL
    lead = (
        "A CIC brings its past calls with it: if you move one between accounts, "
        "the next invoices credit one and bill the other."
    )
    model, form_class, back = Account, forms.AccountForm, "accounts"
    save = accounts.save_account


class AccountDeleteView(DeleteView):
    right = Right.BILL
    model, back = Account, "accounts"
    remove = accounts.delete_account


class FactorListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title = "Factors"
    lead = (
        "Percent interstate usage (PIU) splits calls whose jurisdiction is unknown. "
        "Percent VoIP usage (PVU) moves intrastate minutes to interstate rates."
    )
    empty = "None is on file, so each tariff's default applies."
    add = ("Add factor", "factor-add")
    table_class, filterset_class = tables.FactorTable, filtersets.FactorFilterSet
    joined = ("account",)


class FactorEditView(RecordView):
    right = Right.BILL
    model, form_class, back = Factor, forms.FactorForm, "factors"
    save = accounts.save_factor


class FactorDeleteView(DeleteView):
    right = Right.BILL
    model, back = Factor, "factors"
    consequence = "If it has been billed, the next invoice carries the difference."
