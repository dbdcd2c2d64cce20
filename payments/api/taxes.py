from rest_framework import serializers

from billing.models import Tax, TaxExemption
from billing.services import taxes
from carriers.api.base import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.api import NamedField
from customers.models import Account
from payments import forms, tables


class TaxSerializer(RecordSerializer):
    charges = serializers.ListField(child=serializers.ChoiceField(Tax.Charges.choices))

    class Meta:
        model = Tax
        fields = ("id", "url", *forms.TaxForm.Meta.fields)


class TaxViewSet(RecordViewSet):
    """Taxes and surcharges. Both days are included."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_class = Tax.objects.all(), tables.TaxFilter
    serializer_class = TaxSerializer
    save, remove = taxes.save_tax, taxes.delete_tax


class TaxExemptionSerializer(RecordSerializer):
    ban = NamedField("ban", source="account", queryset=Account.objects.all())

    class Meta:
        model = TaxExemption
        fields = ("id", "url", "ban", "tax_name", "certificate", "first_day", "last_day")


class TaxExemptionViewSet(RecordViewSet):
    """A blank `tax_name` is every tax."""

    read_right, write_right = Right.ENTER, Right.BILL
    queryset = TaxExemption.objects.select_related("account")
    serializer_class, filterset_class = TaxExemptionSerializer, tables.ExemptionFilter
    save = taxes.save_exemption
