import django_filters as filters

from billing.models import Approval, GLAccount, Invoice, MonthClosing
from common.web.tables import PeriodFilter, SearchFilter
from customers.filtersets import AccountRecordFilterSet, MailFilter


class LedgerFilterSet(filters.FilterSet):
    ban = filters.CharFilter("account__ban")


class InvoiceFilterSet(filters.FilterSet):
    q = SearchFilter("number", "account__ban", "account__name")
    period = PeriodFilter()
    mail = MailFilter("delivery__")

    class Meta:
        model = Invoice
        fields = ("q", "period", "status", "mail")


class InvoiceApiFilterSet(InvoiceFilterSet):
    ban = filters.CharFilter("account__ban")


class BillRunFilterSet(filters.FilterSet):
    period = PeriodFilter()


class PostingFilterSet(filters.FilterSet):
    q = SearchFilter("entry__memo", "entry__account__ban")
    book = filters.ChoiceFilter(label="GL account", choices=GLAccount.choices)


class ApprovalFilterSet(AccountRecordFilterSet):
    q = SearchFilter("description", "reason", "account__ban", "account__name")

    class Meta:
        model = Approval
        fields = ("q", "action", "status")


class MonthClosingFilterSet(filters.FilterSet):
    period = PeriodFilter(label="Month")

    class Meta:
        model = MonthClosing
        fields = ("period", "action")
