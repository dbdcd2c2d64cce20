from common.web.tables import SearchFilter
from customers.filtersets import AccountRecordFilterSet
from disputes.models import Disconnection, Dispute


class DisputeFilterSet(AccountRecordFilterSet):
    q = SearchFilter("claim_id", "invoice__number", "account__ban", "account__name")

    class Meta:
        model = Dispute
        fields = ("q", "status")


class DisconnectionFilterSet(AccountRecordFilterSet):
    q = SearchFilter("account__ban", "account__name")

    class Meta:
        model = Disconnection
        fields = ("q", "status")
