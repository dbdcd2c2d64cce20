import django_tables2 as tables

from common.web.tables import WRAPPING_ATTRS, BaseTable, ShortDateColumn, status_badge
from tariffs.models import Filing, Tariff


class FilingTable(BaseTable):
    description = tables.Column("Filing", linkify=True, attrs=WRAPPING_ATTRS)
    tariff = tables.Column(order_by="tariff__name", attrs=WRAPPING_ATTRS)
    docket = tables.Column("Docket")
    issued_on = ShortDateColumn("Issued")
    effective_on = ShortDateColumn("Effective")
    stage = tables.Column("Status", order_by=("status", "effective_on"))

    class Meta(BaseTable.Meta):
        model = Filing
        fields = ("description", "tariff", "docket", "issued_on", "effective_on", "stage")

    def render_stage(self, value: str) -> str:
        return status_badge(value, value.capitalize())

    def value_stage(self, value: str) -> str:
        return value.capitalize()

    def value_tariff(self, value: Tariff) -> str:
        return value.name
