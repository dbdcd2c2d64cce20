from django.db.models import QuerySet

from carriers.roles import Right
from carriers.views.base import DeleteView, ListView, RecordView
from customers import forms, services, tables
from customers.models import Account, Factor, RateNotice


class AccountListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title = "Accounts"
    lead = (
        "One billing account number (BAN) for each customer in each state. "
        "A call finds its account by its carrier identification code (CIC)."
    )
    empty = "Add an account for each long-distance carrier that you bill."
    add = ("Add account", "account-add")
    table_class, filter_class = tables.AccountTable, tables.AccountFilter


class AccountEditView(RecordView):
    right = Right.BILL
    lead = (
        "A CIC brings its past calls with it: if you move one between accounts, "
        "the next invoices credit one and bill the other."
    )
    model, form_class, back = Account, forms.AccountForm, "accounts"
    save = services.save_account


class AccountDeleteView(DeleteView):
    right = Right.BILL
    model, back = Account, "accounts"
    remove = services.delete_account


class FactorListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title = "Factors"
    lead = (
        "Percent interstate usage (PIU) splits calls whose jurisdiction is unknown. "
        "Percent VoIP usage (PVU) moves intrastate minutes to interstate rates."
    )
    empty = "None is on file, so each tariff's default applies."
    add = ("Add factor", "factor-add")
    table_class, filter_class = tables.FactorTable, tables.FactorFilter

    def rows(self) -> QuerySet[Factor]:
        return Factor.objects.select_related("account")


class FactorEditView(RecordView):
    right = Right.BILL
    model, form_class, back = Factor, forms.FactorForm, "factors"
    save = services.save_factor


class FactorDeleteView(DeleteView):
    right = Right.BILL
    model, back = Factor, "factors"
    consequence = "If it has been billed, the next invoice carries the difference."


class RateNoticeListView(ListView):
    right = Right.ENTER
    title = "Rate notices"
    lead = "An account is told when a filing changes a rate, and again if that filing falls."
    empty = "No filing has changed a rate."
    table_class, filter_class = tables.RateNoticeTable, tables.RateNoticeFilter

    def rows(self) -> QuerySet[RateNotice]:
        return RateNotice.objects.select_related("account", "filing")
