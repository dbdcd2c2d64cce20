from rest_framework import serializers

from billing.models import Tax, TaxExemption
from billing.taxes.filtersets import ExemptionFilterSet, TaxFilterSet
from billing.taxes.forms import TaxForm
from billing.taxes.services import delete_tax, save_exemption, save_tax
from carriers.framework.api import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.rest.conventions import CodeRelatedField
from customers.models import Account


class TaxSerializer(RecordSerializer):
    charges = serializers.ListField(child=serializers.ChoiceField(Tax.Charges.choices))

    class Meta:
        model = Tax
        fields = ("id", "url", *TaxForm.Meta.fields)


class TaxViewSet(RecordViewSet):
    """Taxes and surcharges. A tax applies from `first_day` through `last_day`, inclusive."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = Tax.objects.all()
    filterset_class = TaxFilterSet
    serializer_class = TaxSerializer
    save = save_tax
    remove = delete_tax


class TaxExemptionSerializer(RecordSerializer):
    ban = CodeRelatedField("ban", source="account", queryset=Account.objects.all())

    class Meta:
        model = TaxExemption
        fields = ("id", "url", "ban", "tax_name", "certificate", "first_day", "last_day")


class TaxExemptionViewSet(RecordViewSet):
    """Accounts' exemptions from taxes. A blank `tax_name` covers every tax."""

    read_right = Right.ENTER
    write_right = Right.BILL
    queryset = TaxExemption.objects.select_related("account")
    serializer_class = TaxExemptionSerializer
    filterset_class = ExemptionFilterSet
    save = save_exemption
